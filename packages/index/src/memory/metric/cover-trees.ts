import { swap } from '@kdd/core';
import { anyObjects, defineIndex, type Index } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import type { Steps } from '../shared/steps.js';
import { buildMetricIndex, checkMetric, METRIC_HELP } from './metric-index.js';
import { DISTANCES_A_STEP, type GrowingNode, type MetricTree, type Range, type TreeBuilder } from './tree.js';

const coverTree = {
  reference: 'Beygelzimer, Kakade and Langford: Cover trees for nearest neighbor. ICML 2006',
  cost: 'Building takes n log n distances and a query log n; up to n² and n as the data fills more dimensions. Memory is linear.',
  input: anyObjects,
  options: {
    distance: distanceOption({ flag: 'covertree.distancefunction', help: METRIC_HELP }),
    truncate: option('covertree.truncate', z.int().min(1).default(10), 'The most objects in a leaf.'),
    expansionRate: option(
      'covertree.expansionrate',
      z.number().gt(1).default(1.3),
      'The factor between the radii of two levels.',
    ),
  },
  check: checkMetric,
};

/** The cover tree. */
export const CoverTree = defineIndex({
  ...coverTree,
  name: 'tree.metrical.covertree.CoverTree',
  summary:
    'A cover tree, for any metric and any objects: nested balls that shrink by a fixed factor from level to level.',
  description: "It stores the distances to each parent's centre, which spares a query many distances of its own.",
  build: (options, context): Promise<Index> =>
    buildMetricIndex(options.distance, context, (builder) => arrange(builder, options)),
});

/** The cover tree without distances to parents. */
export const SimplifiedCoverTree = defineIndex({
  ...coverTree,
  name: 'tree.metrical.covertree.SimplifiedCoverTree',
  summary: 'A cover tree that stores no distances to parents: it takes less memory, and a query measures more.',
  build: (options, context): Promise<Index> =>
    buildMetricIndex(options.distance, context, function* (builder) {
      return { ...(yield* arrange(builder, options)), shortcuts: undefined };
    }),
});

interface Settings {
  readonly truncate: number;
  readonly expansionRate: number;
}

/** A node's children cover its objects with balls of the next smaller scale, whose centres are that far apart. */
function* arrange(builder: TreeBuilder, { truncate, expansionRate }: Settings): Steps<MetricTree> {
  const root = yield* builder.around({ start: 0, end: builder.ids.length });
  return yield* builder.grow(root, function* ({ pivot, start, end }, radius) {
    const scale = scaleBelow(radius, expansionRate);
    if (end - start < truncate || !(scale < radius)) return [];
    let covered = start;
    for (let i = start; i < end; i++) if (builder.keys[i] <= scale) swap(builder, i, covered++);
    const inner = { start, end: covered };
    const children: GrowingNode[] = covered > start ? [{ pivot, ...inner, ...builder.extent(inner) }] : [];
    while (covered < end) {
      const child = yield* ballAtStart(builder, { start: covered, end }, scale);
      children.push(child);
      covered = child.end;
    }
    return children;
  });
}

/** The largest power of the rate below a radius. Where distances have overflown, any finite one sets those apart. */
function scaleBelow(radius: number, rate: number): number {
  if (radius === Infinity) return Number.MAX_VALUE;
  const power = rate ** (Math.ceil(Math.log(radius) / Math.log(rate)) - 1);
  return power < radius ? power : power / rate;
}

/** Gathers, at the start of a range, one of its objects and all that are within `scale` of it. */
function* ballAtStart(builder: TreeBuilder, { start, end }: Range, scale: number): Steps<GrowingNode> {
  const { ids, keys } = builder;
  // The first object would be the worst choice on sorted input.
  swap(builder, start, (start + end) >>> 1);
  const pivot = ids[start];
  const distances: number[] = [];
  let covered = start + 1;
  for (let i = covered; i < end; i++) {
    if (i % DISTANCES_A_STEP === 0) yield builder.placed;
    if (Math.abs(keys[i] - keys[start]) > scale) continue;
    const between = builder.between(pivot, ids[i]);
    if (between > scale) continue;
    distances.push(between);
    swap(builder, i, covered++);
  }
  const node = { pivot, start: start + 1, end: covered, ...builder.extent({ start, end: covered }) };
  keys.set(distances, node.start);
  return node;
}
