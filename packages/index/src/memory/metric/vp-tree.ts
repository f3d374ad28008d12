import { createRandom, selectMedian, swap, type Random } from '@kdd/core';
import { anyObjects, defineIndex, type Index } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { costOfDistance, neighboursOf, speedupOf } from '../shared/costs.js';
import { objectsVisited } from '../shared/crowding.js';
import type { Steps } from '../shared/steps.js';
import { buildMetricIndex, checkMetric, METRIC_HELP } from './metric-index.js';
import type { GrowingNode, MetricTree, Range, TreeBuilder } from './tree.js';

/** The vantage-point tree. */
export const VPTree = defineIndex({
  name: 'tree.metrical.vptree.VPTree',
  aliases: ['vp'],
  summary: 'A vantage-point tree, for any metric and any objects: each node halves the rest by their distance to one.',
  reference: 'Yianilos: Data structures and algorithms for nearest neighbor search in general metric spaces. SODA 1993',
  cost: 'Building takes n log n distances. A query takes from log n to n, as the data fills more dimensions. Memory is linear.',
  input: anyObjects,
  options: {
    distance: distanceOption({ flag: 'vptree.distanceFunction', help: METRIC_HELP }),
    sampleSize: option(
      'vptree.sampleSize',
      z.int().min(1).default(10),
      'How many candidates for each vantage point are tried, each on as many objects.',
    ),
    truncate: option('vptree.truncate', z.int().min(1).default(8), 'The most objects in a leaf.'),
    seed: option(
      'vptree.seed',
      z.int().optional(),
      "Seed of the samples, in place of the task's. No result depends on it.",
    ),
  },
  check: checkMetric,
  build({ distance, sampleSize, truncate, seed }, context): Promise<Index> {
    const random = seed === undefined ? context.random('vp-tree') : createRandom(seed);
    return buildMetricIndex(distance, context, (builder) => arrange(builder, { sampleSize, truncate, random }));
  },
  buildsSpanningTrees: true,
  automatic(relation, request) {
    const { data, size } = relation;
    const { distance } = request;
    const each = costOfDistance(data);
    const build = 2e5 + size * (Math.log2(size) + 10) * (each + 30);
    if (!distance.metric || speedupOf(relation, request, { build, query: 0 }) <= 1) return undefined;
    const visited = Math.min(0.8 * size, 2 * (Math.log2(size) + objectsVisited(data, request)));
    const query = 250 * neighboursOf(request) + visited * (each + 35);
    return { speedup: speedupOf(relation, request, { build, query }), options: { distance } };
  },
});

interface Settings {
  readonly sampleSize: number;
  readonly truncate: number;
  readonly random: Random;
}

function* arrange(builder: TreeBuilder, settings: Settings): Steps<MetricTree> {
  function* nodeOf(range: Range): Steps<GrowingNode> {
    if (range.end - range.start > settings.truncate)
      swap(builder, range.start, yield* vantagePoint(builder, range, settings));
    return yield* builder.around(range);
  }
  return yield* builder.grow(yield* nodeOf({ start: 0, end: builder.ids.length }), function* ({ start, end }) {
    if (end - start < Math.max(2, settings.truncate)) return [];
    const middle = selectMedian(builder, start, end);
    return [yield* nodeOf({ start, end: middle }), yield* nodeOf({ start: middle, end })];
  });
}

/** The position of the candidate whose distances to a sample spread most widely about their median. */
function* vantagePoint(builder: TreeBuilder, { start, end }: Range, { sampleSize, random }: Settings): Steps<number> {
  const { ids } = builder;
  // Choosing should not cost more than the division that follows.
  const distances = new Float64Array(Math.min(sampleSize, Math.ceil(Math.sqrt(end - start))));
  const sample = Array.from(distances, () => ids[start + random.int(end - start)]);
  let best = { position: start, spread: -1 };
  for (let tried = 0; tried < sample.length; tried++) {
    const position = start + random.int(end - start);
    for (let i = 0; i < sample.length; i++) distances[i] = builder.between(ids[position], sample[i]);
    const median = distances.sort()[sample.length >> 1];
    const spread = distances.reduce((sum, between) => sum + (between - median) ** 2, 0);
    if (spread > best.spread) best = { position, spread };
    yield builder.placed;
  }
  return best.position;
}
