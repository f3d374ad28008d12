import { selectMedian, sequence, sharedFloat64, type DenseColumn } from '@kdd/core';
import { defineSearch, type Collector } from '@kdd/database';
import type { DistanceFunction } from '@kdd/distance';
import { tiesWanted } from '../shared/copies.js';
import type { Steps } from '../shared/steps.js';

/**
 * A k-d tree that is only an order of the ids. The middle object of a range cuts the rest in two, on the axis whose
 * turn it is. A range of equal objects is sorted by id and not cut.
 */
export interface ImplicitTree {
  readonly ids: Uint32Array;
  readonly leafSize: number;
  /** Where ranges of equal objects start, each with its end. */
  readonly equalRanges: ReadonlyMap<number, number>;
  /** The middle objects' values on their axes. Without them, a search looks them up in the data. */
  readonly cuts?: Float64Array;
}

/** Every level halves a range. */
const MOST_LEVELS = 33;
const OBJECTS_A_STEP = 256;
/** Fewer equal objects than this are not worth an entry. */
const MANY_EQUAL = 16;

export function* buildImplicitTree(data: DenseColumn, leafSize: number): Steps<Required<ImplicitTree>> {
  const { size, values, dimensions } = data;
  const keyed = { ids: sequence(size), keys: sharedFloat64(size) };
  const { ids, keys } = keyed;
  const equalRanges = new Map<number, number>();
  const pending = [{ start: 0, end: size, axis: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { start, end, axis } = next;
    if (end - start <= leafSize) continue;
    if (end - start >= MANY_EQUAL && areAllEqual(data, ids.subarray(start, end))) {
      ids.subarray(start, end).sort();
      equalRanges.set(start, end);
      continue;
    }
    for (let i = start; i < end; i++) keys[i] = values[ids[i] * dimensions + axis];
    const middle = selectMedian(keyed, start, end);
    const following = (axis + 1) % dimensions;
    pending.push({ start: middle + 1, end, axis: following }, { start, end: middle, axis: following });
    if (end - start > OBJECTS_A_STEP) yield start;
  }
  return { ids, leafSize, equalRanges, cuts: keys };
}

function areAllEqual({ values, dimensions }: DenseColumn, ids: Uint32Array): boolean {
  return ids.every((id) => {
    for (let axis = 0; axis < dimensions; axis++) {
      if (values[id * dimensions + axis] !== values[ids[0] * dimensions + axis]) return false;
    }
    return true;
  });
}

export const implicitSearch = /* @__PURE__ */ defineSearch<ImplicitTree>('implicit-kd-tree', (tree, scope) => {
  const { ids, leafSize, equalRanges, cuts } = tree;
  const { values, dimensions } = scope.data as DenseColumn;
  const queries = (scope.queries as DenseColumn).values;
  const { toBox } = scope.distance as Required<DistanceFunction>;
  const measure = scope.distance.bind(scope.queries, scope.data);
  // The ranges that wait, each with the point of its cell that is nearest to the query.
  const [starts, ends, axes] = [0, 1, 2].map(() => new Int32Array(MOST_LEVELS));
  const corners = new Float64Array(MOST_LEVELS * dimensions);
  const box = new Float64Array(2 * dimensions);

  const offer = (query: number, id: number, collector: Collector): void => {
    const between = measure(query, id);
    if (between <= collector.limit) collector.offer(id, between);
  };
  return (query, collector) => {
    for (let i = 0; i < dimensions; i++) corners[i] = queries[query * dimensions + i];
    starts[0] = axes[0] = 0;
    ends[0] = ids.length;
    for (let waiting = 1; waiting > 0;) {
      let start = starts[--waiting];
      let end = ends[waiting];
      let axis = axes[waiting];
      for (let i = 0; i < dimensions; i++) box[i] = box[dimensions + i] = corners[waiting * dimensions + i];
      if (toBox(queries, query * dimensions, box, 0, dimensions) > collector.limit) continue;
      while (end - start > leafSize) {
        if (end - start >= MANY_EQUAL && equalRanges.get(start) === end) {
          end = measure(query, ids[start]) > collector.limit ? start : Math.min(end, start + tiesWanted(collector));
          break;
        }
        const middle = (start + end) >>> 1;
        const cut = cuts ? cuts[middle] : values[ids[middle] * dimensions + axis];
        const isBelow = queries[query * dimensions + axis] < cut;
        offer(query, ids[middle], collector);
        for (let i = 0; i < dimensions; i++) corners[waiting * dimensions + i] = i === axis ? cut : box[i];
        starts[waiting] = isBelow ? middle + 1 : start;
        ends[waiting] = isBelow ? end : middle;
        axes[waiting++] = axis = axis + 1 === dimensions ? 0 : axis + 1;
        if (isBelow) end = middle;
        else start = middle + 1;
      }
      for (let i = start; i < end && collector.limit >= 0; i++) offer(query, ids[i], collector);
    }
  };
});
