import { atMedian, buildKdTree, fitsKdTree, KD_SPLITS } from '@kdd/compute';
import { defineIndex, denseVectors, type Index, type QueryRequest } from '@kdd/database';
import { distanceKind } from '@kdd/distance';
import { componentOption, option } from '@kdd/parameters';
import * as z from 'zod';
import { findCopies } from '../shared/copies.js';
import { costOfDistance, neighboursOf, speedupOf } from '../shared/costs.js';
import { objectsVisited } from '../shared/crowding.js';
import { pointsOf } from '../shared/euclidean.js';
import { runSteps } from '../shared/steps.js';
import { buildImplicitTree, implicitSearch, type ImplicitTree } from './implicit-tree.js';
import { kdQueries } from './kd-index.js';
import { normOf } from './kernel-queries.js';
import { hasBoxBounds } from './search.js';

const BENTLEY = 'Bentley: Multidimensional binary search trees used for associative searching. CACM 18(9), 1975';
const LEAF_HELP = 'The most objects in a leaf.';
const AUTOMATIC_LEAF_SIZE = 24;

const servesBoxes = ({ kind, distance }: QueryRequest): boolean => kind !== 'distance' && hasBoxBounds(distance);

/** The k-d tree with explicit nodes. */
export const MemoryKDTree = defineIndex({
  name: 'tree.spatial.kd.MemoryKDTree',
  aliases: ['kd'],
  summary: 'A k-d tree with a bounding box for each node: the quickest index for a few dense features.',
  description: 'It serves the Minkowski distances and Canberra, or else the one distance named by -kd.embedding.',
  reference: BENTLEY,
  cost: 'Building takes n log n, and a query about log n in few dimensions. Memory: a copy of the data, and the boxes.',
  input: denseVectors,
  options: {
    split: option(
      'kd.split',
      z
        .enum([
          'BoundedMidpointSplit',
          'MidpointSplit',
          'MedianSplit',
          'MeanVarianceSplit',
          'MedianVarianceSplit',
          'LeastOneDimSSQSplit',
          'LeastSSQSplit',
        ])
        .default('BoundedMidpointSplit'),
      'Where a node is cut. The default halves its longest side, but takes the median if one part would get an eighth or less.',
    ),
    leafSize: option(
      'kd.leafsize',
      z.int().min(1).default(2),
      `${LEAF_HELP} About ${AUTOMATIC_LEAF_SIZE} is quickest.`,
    ),
    embedding: componentOption('kd.embedding', {
      kind: distanceKind,
      optional: true,
      help: 'Serve this angular or geographic distance instead, by indexing points on the unit sphere.',
    }),
  },
  check: ({ embedding }) =>
    embedding && !embedding.embedding
      ? `${embedding.definition.name} has no Euclidean embedding. Leave out -kd.embedding.`
      : undefined,
  async build({ split, leafSize, embedding }, context): Promise<Index> {
    const { data } = context.relation;
    // Binding refuses data that the distance cannot compare.
    embedding?.bind(data, data);
    // Objects that differ may share their embedded point.
    const nextCopies = embedding && findCopies(data).next;
    const steps = buildKdTree(pointsOf(data, embedding), {
      ...KD_SPLITS[split],
      median: atMedian,
      leafSize,
      nextCopies,
    });
    const tree = await runSteps(steps, data.size, context);
    return {
      ...kdQueries({ tree, embedded: embedding !== undefined }, data, context.threads),
      serves: (request) =>
        embedding ? request.kind !== 'distance' && request.distance.key === embedding.key : servesBoxes(request),
    };
  },
  buildsSpanningTrees: true,
  automatic(relation, request) {
    const { data, size, dimensions } = relation;
    const { distance } = request;
    if (request.kind === 'distance' || !(hasBoxBounds(distance) || distance.embedding)) return undefined;
    if (!fitsKdTree(data)) return undefined;
    const build = 2e5 + size * Math.log2(size) * (15 + 2 * dimensions);
    if (speedupOf(relation, request, { build, query: 0 }) <= 1) return undefined;
    const inKernels = request.bulk && normOf(distance) !== undefined;
    // The kernel for spanning trees spares most points their later searches.
    const share = inKernels && request.kind === 'spanningTree' ? 0.5 : 1;
    const visited = share * Math.min(size, AUTOMATIC_LEAF_SIZE + objectsVisited(data, request));
    const each = inKernels ? 8 + 0.6 * dimensions : 8 + costOfDistance(data);
    return {
      speedup: speedupOf(relation, request, { build, query: 120 * neighboursOf(request) + visited * each }),
      options: {
        split: 'MidpointSplit' as const,
        leafSize: AUTOMATIC_LEAF_SIZE,
        embedding: hasBoxBounds(distance) ? undefined : distance,
      },
    };
  },
});

const implicitTree = {
  description: 'It cuts at the median, on one feature after another, and serves the Minkowski distances and Canberra.',
  reference: BENTLEY,
  input: denseVectors,
  options: { leafSize: option('kd.leafsize', z.int().min(1).default(1), LEAF_HELP) },
};

const indexOver = (tree: ImplicitTree): Index => ({
  ...implicitSearch.over(tree),
  order: tree.ids,
  serves: servesBoxes,
});

/** The k-d tree that stores an id and a value for each object. */
export const SmallMemoryKDTree = defineIndex({
  ...implicitTree,
  name: 'tree.spatial.kd.SmallMemoryKDTree',
  aliases: ['smallkd'],
  summary: 'A k-d tree without nodes: the ids in tree order, each with the value at which it cuts.',
  cost: 'Building takes n log n, and a query about log n in few dimensions. Memory: 12 bytes an object.',
  async build({ leafSize }, context): Promise<Index> {
    const { data, size } = context.relation;
    return indexOver(await runSteps(buildImplicitTree(data, leafSize), size, context));
  },
});

/** The k-d tree that stores only an id for each object. */
export const MinimalisticMemoryKDTree = defineIndex({
  ...implicitTree,
  name: 'tree.spatial.kd.MinimalisticMemoryKDTree',
  aliases: ['minikd'],
  summary: 'A k-d tree that is only the ids in tree order, and looks up each cut in the data.',
  cost: 'Building takes n log n, and a query about log n in few dimensions. Memory: 4 bytes an object.',
  async build({ leafSize }, context): Promise<Index> {
    const { data, size } = context.relation;
    return indexOver({ ...(await runSteps(buildImplicitTree(data, leafSize), size, context)), cuts: undefined });
  },
});
