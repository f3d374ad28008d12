import { sharedUint32, splitIntoRanges, type DenseColumn, type RunContext } from '@kdd/core';
import { createKnnTable, defineIndex, denseVectors, type Index } from '@kdd/database';
import { distanceOption, type Distance } from '@kdd/distance';
import { searchAll } from '../shared/bulk.js';
import { findCopies } from '../shared/copies.js';
import { costOfDistance, neighboursOf, speedupOf } from '../shared/costs.js';
import { isEuclidean, pointsOf } from '../shared/euclidean.js';
import { createRows, fitGrid, roundingJob } from './grid.js';
import { NO_LIMIT, screenLimit, screenSearch, screenSweep, type Screen } from './search.js';
import { findShortlists } from './shortlists.js';
import { screenedBoruvka } from './spanning.js';

const VALUES_A_RANGE = 200_000;
/** Counting needs no list as long as its answer: those with more in range are scanned. */
const LONGEST_LIST_FOR_COUNTS = 128;

const canScreen = (distance: Distance): boolean => isEuclidean(distance) || distance.embedding !== undefined;

/** The scan in SIMD blocks, for data with many features. */
export const BlockedScan = defineIndex({
  name: 'scan.BlockedScan',
  aliases: ['blocked'],
  summary:
    'Compares with every object, but in SIMD blocks of 16-bit integers: the quickest way for many dense features.',
  description: 'The integers give a lower bound, and whatever it cannot rule out is measured exactly.',
  reference:
    'Weber, Schek and Blott: A quantitative analysis and performance study for similarity-search methods in high-dimensional spaces. VLDB 1998',
  cost: 'A query takes n·d, and all objects together n²·d/2. Memory: a quarter of the data.',
  input: denseVectors,
  options: {
    distance: distanceOption({
      flag: 'scan.distancefunction',
      help: 'The one distance that the index serves: Euclidean, squared Euclidean, cosine, arc cosine, Pearson or LatLng.',
    }),
  },
  check: ({ distance }) =>
    canScreen(distance)
      ? undefined
      : `${distance.definition.name} cannot be bounded by Euclidean distances. Use VPTree for it.`,
  async build({ distance }, context): Promise<Index> {
    const { data, size } = context.relation;
    // Binding refuses data that the distance cannot compare.
    distance.bind(data, data);
    const screen = await buildScreen(data, distance, context);
    const shortlist = async (wanted: number, limit: number, run: RunContext): Promise<void> => {
      // Some more than are wanted, so that the last is nearly always too far for rounding to matter.
      const length = Math.min(screen.rows.squares.length + 1, wanted + (screen.loss.none ? 3 : 8) + (wanted >> 3));
      screen.lists = await findShortlists(screen.rows, { length, limit }, run);
    };
    const everybody = { structure: screen, data, distance };
    return {
      ...screenSearch.over(screen),
      serves: (request) => request.kind !== 'distance' && request.distance.key === distance.key,
      async nearestTable(_, k, run) {
        const table = createKnnTable(size, k);
        await shortlist(k, NO_LIMIT, run);
        await searchAll(screenSearch, { ...everybody, task: { type: 'nearest', table } }, run);
        return table;
      },
      async countWithin(_, { radius, enough }, run) {
        const counts = sharedUint32(size);
        await shortlist(
          Math.min(enough, LONGEST_LIST_FOR_COUNTS),
          screenLimit(screen, distance, screen.loss)(radius),
          run,
        );
        await searchAll(screenSearch, { ...everybody, task: { type: 'count', radius, enough, counts } }, run);
        return counts;
      },
      spanningTree: (_, coreDistances, run) => screenedBoruvka(screen, { data, distance, coreDistances }, run),
      sweep: (_, radius) => screenSweep(screen, { distance, data, queries: data }, radius),
    };
  },
  buildsSpanningTrees: true,
  automatic(relation, request) {
    const { data, size, dimensions } = relation;
    if (!canScreen(request.distance)) return undefined;
    const pair = request.bulk ? 0.35 + dimensions / 90 : 2 + dimensions / 5;
    const query = size * pair + neighboursOf(request) * (costOfDistance(data) + 200);
    const build = 2e6 + 8 * size * dimensions;
    return { speedup: speedupOf(relation, request, { build, query }), options: { distance: request.distance } };
  },
});

async function buildScreen(data: DenseColumn, distance: Distance, { parallel }: RunContext): Promise<Screen> {
  const copies = findCopies(data);
  const ids = copies.originals;
  const points = pointsOf(data, distance);
  const grid = fitGrid(points, ids);
  const rows = createRows(ids.length, points.dimensions);
  const inputs = splitIntoRanges(ids.length, Math.ceil(VALUES_A_RANGE / rows.width));
  const losses = await parallel('Building the index', roundingJob, { shared: { grid, points, ids, rows }, inputs });
  const loss = losses.reduce((a, b) => ({ error: Math.max(a.error, b.error), none: a.none && b.none }));
  return { grid, copies, rows, loss };
}
