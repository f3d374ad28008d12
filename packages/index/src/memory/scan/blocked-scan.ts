import { createKnnTable, defineIndex, denseVectors, type Index } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { searchAll } from '../shared/bulk.js';
import { orderWithCopies } from '../shared/copies.js';
import { canScreen } from '../shared/euclidean.js';
import { expectedSpeedup } from './bid.js';
import { buildScreen } from './build.js';
import { countInRange } from './counts.js';
import { growScreenedRegions } from './regions.js';
import type { ScreenedRange } from './screen.js';
import { screenSearch } from './search.js';
import { findShortlists, SPARE_NEIGHBOURS } from './shortlists.js';
import { screenedBoruvka } from './spanning.js';

/** The scan in SIMD blocks, for data with many features. */
export const BlockedScan = defineIndex({
  name: 'scan.BlockedScan',
  aliases: ['blocked'],
  summary: 'Scans the objects in SIMD blocks of 16-bit integers: the quickest way for many dense features.',
  description:
    'Boxes around near rows, a projection on the leading directions and the integers give lower bounds. Whatever they cannot rule out is measured exactly.',
  reference:
    'Weber, Schek and Blott: A quantitative analysis and performance study for similarity-search methods in high-dimensional spaces. VLDB 1998',
  cost: 'At worst a query takes n·d, and all objects together n²·d/2. Memory: a quarter of the data.',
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
    const { data } = context.relation;
    // Binding refuses data that the distance cannot compare.
    distance.bind(data, data);
    const screen = await buildScreen(data, distance, context);
    const rangeOf = (radius: number): ScreenedRange => ({ screen, data, distance: distance.portable, radius });
    const { ids, rowOf } = screen;
    const order = orderWithCopies({ originals: ids, next: screen.copies.next });
    return {
      ...screenSearch.over(screen),
      order,
      serves: (request) => request.kind !== 'distance' && request.distance.key === distance.key,
      async nearestTable(_, k, run) {
        const table = { ...createKnnTable(ids.length, k), listOf: rowOf, order };
        // The last of a list is then nearly always too far for ties or rounding to matter.
        const length = Math.min(ids.length + 1, k + SPARE_NEIGHBOURS + (screen.loss.none ? 0 : k >> 3));
        screen.lists = await findShortlists(screen, length, run);
        const task = { type: 'nearest', table } as const;
        await searchAll(screenSearch, { structure: screen, data, distance, order: ids, task }, run);
        return table;
      },
      countWithin: (_, { radius, enough }, run) => countInRange(rangeOf(radius), enough, run),
      regions: (_, { radius, isCore }, run) => growScreenedRegions(rangeOf(radius), isCore, run),
      spanningTree: (_, coreDistances, run) => screenedBoruvka(screen, { data, distance, coreDistances }, run),
    };
  },
  buildsSpanningTrees: true,
  automatic(relation, request) {
    const { distance } = request;
    return canScreen(distance) ? { speedup: expectedSpeedup(relation, request), options: { distance } } : undefined;
  },
});
