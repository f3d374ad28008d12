import type { DenseColumn } from '@kdd/core';
import type { Search, SearchScope } from '@kdd/database';
import type { DenseKernel } from '@kdd/distance';
import { PageQueue } from '../pages/page-queue.js';
import type { TreeIndex } from '../tree-index.js';

/** Visits the pages by their boxes' distance from the query (Hjaltason and Samet, 1995). */
export function searchBoxes(tree: TreeIndex, { distance, data, queries }: SearchScope): Search | undefined {
  const { toBox, kernel, minkowski } = distance;
  if (!toBox || queries.type !== 'dense') return undefined;
  const measure = distance.bind(queries, data);
  if (minkowski?.p === 2 && !minkowski.weights) return searchEuclidean(tree, queries, minkowski.squared ?? false);
  const { values: x, dimensions } = queries;
  const toPoint: DenseKernel = kernel ?? ((_, i, values, j) => measure(i / dimensions, tree.idOf(values[j - 1])));
  const queue = new PageQueue();
  return (query, collector) => {
    queue.start(tree.root, 0);
    for (let page = queue.pop(collector.limit); page >= 0; page = queue.pop(collector.limit)) {
      const { level, count, values } = tree.node(page);
      const width = tree.width(level);
      const reach = level === 0 ? toPoint : toBox;
      for (let at = 0; at < count * width; at += width) {
        const between = reach(x, query * dimensions, values, at + 1, dimensions);
        if (between > collector.limit) continue;
        if (level === 0) collector.offer(tree.idOf(values[at]), between);
        else queue.push(between, values[at], 0);
      }
    }
  };
}

/** The same on sums of squares, with no call and no root for an entry that is out of reach. */
function searchEuclidean(tree: TreeIndex, { values: all, dimensions }: DenseColumn, squared: boolean): Search {
  const queue = new PageQueue();
  const x = new Float64Array(dimensions);
  /** No sum whose root is within the limit lies above this. */
  const sumLimit = (limit: number): number => (squared || limit < 0 ? limit : limit * limit * (1 + 1e-15) + 1e-300);
  return (query, collector) => {
    for (let axis = 0; axis < dimensions; axis++) x[axis] = all[query * dimensions + axis];
    let limit = sumLimit(collector.limit);
    queue.start(tree.root, 0);
    for (let page = queue.pop(limit); page >= 0; page = queue.pop(limit)) {
      const { level, count, values } = tree.node(page);
      const width = tree.width(level);
      for (let at = 0, end = count * width; at < end; at += width) {
        const sum = level === 0 ? squaresToPoint(x, values, at + 1) : squaresToBox(x, values, at + 1);
        if (sum > limit) continue;
        if (level > 0) queue.push(sum, values[at], 0);
        else {
          const between = squared ? sum : Math.sqrt(sum);
          if (between <= collector.limit) collector.offer(tree.idOf(values[at]), between);
          limit = sumLimit(collector.limit);
        }
      }
    }
  };
}

function squaresToPoint(x: Float64Array, values: Float64Array, at: number): number {
  let sum = 0;
  for (let axis = 0; axis < x.length; axis++) {
    const difference = x[axis] - values[at + axis];
    sum += difference * difference;
  }
  return sum;
}

function squaresToBox(x: Float64Array, values: Float64Array, at: number): number {
  let sum = 0;
  for (let axis = 0; axis < x.length; axis++) {
    const below = values[at + axis] - x[axis];
    const above = x[axis] - values[at + x.length + axis];
    const gap = below > 0 ? below : above > 0 ? above : 0;
    sum += gap * gap;
  }
  return sum;
}
