import { createKdCounter, createKdNearest, kdKernelBytes } from '@kdd/compute';
import type { KdNorm, KdSpace, KdTree } from '@kdd/compute';
import { splitIntoRanges, type IdRange, type Job } from '@kdd/core';
import type { KnnTable } from '@kdd/database';
import type { DistanceFunction } from '@kdd/distance';
import type { Question } from '../shared/bulk.js';
import type { KdStructure } from './search.js';

/** Each thread's kernel holds a copy of the tree. */
const MOST_BYTES_COPIED = 4e9;
const RANGES = 64;
const LONGEST_RANGE = 4096;

/** What the kernels need, if they can answer for this tree and distance. */
export function spaceOf(
  { tree, embedded }: KdStructure,
  distance: DistanceFunction,
  threads: number,
): KdSpace | undefined {
  const norm = embedded ? undefined : normOf(distance);
  return norm && threads * kdKernelBytes(tree) <= MOST_BYTES_COPIED ? { tree, norm } : undefined;
}

export function normOf({ minkowski }: DistanceFunction): KdNorm | undefined {
  if (!minkowski || minkowski.weights) return undefined;
  if (minkowski.p === 2) return minkowski.squared ? 'squaredEuclidean' : 'euclidean';
  return minkowski.p === 1 ? 'manhattan' : minkowski.p === Infinity ? 'maximum' : undefined;
}

export const rowRangesOf = ({ ids }: KdTree): IdRange[] =>
  splitIntoRanges(ids.length, Math.min(LONGEST_RANGE, Math.ceil(ids.length / RANGES)));

/** What the kernels can be asked about every object, with the arrays that take the answers. A table's lists go by row. */
export type KernelTask =
  | { readonly type: 'nearest'; readonly table: KnnTable; readonly listOf: Uint32Array }
  | { readonly type: 'kDistances'; readonly k: number; readonly kDistances: Float64Array }
  | Extract<Question, { type: 'count' }>;

/** Answers for the rows from `start` on, and returns the row before which it paused. */
type Answer = (start: number, end: number) => number;

/** Does a task for a range of the tree's rows. */
export const kdKernelJob: Job<KdSpace & { readonly task: KernelTask }, IdRange, void> = {
  name: 'kd-tree-kernel',
  prepare({ task, ...space }, { checkpoint }) {
    const answer = answererOf(space, task);
    return async ({ start, end }) => {
      for (let row = start; (row = answer(row, end)) < end;) await checkpoint();
    };
  },
};

function answererOf(space: KdSpace, task: KernelTask): Answer {
  switch (task.type) {
    case 'nearest': {
      const { k, ids, distances } = task.table;
      const nearest = createKdNearest(space, k);
      return (start, end) => {
        const paused = nearest.find(start, end);
        ids.set(nearest.ids.subarray(0, (paused - start) * k), start * k);
        distances.set(nearest.distances.subarray(0, (paused - start) * k), start * k);
        spread(space.tree, { start, end: paused }, (row) => row, task.listOf);
        return paused;
      };
    }
    case 'kDistances': {
      const { find, distances } = createKdNearest(space, task.k);
      return (start, end) => {
        const paused = find(start, end);
        spread(space.tree, { start, end: paused }, (row) => distances[(row - start + 1) * task.k - 1], task.kDistances);
        return paused;
      };
    }
    case 'count': {
      const { count, counts } = createKdCounter(space, task.radius, task.enough);
      return (start, end) => {
        const paused = count(start, end);
        spread(space.tree, { start, end: paused }, (row) => counts[row - start], task.counts);
        return paused;
      };
    }
  }
}

/** Gives each row's value to its object and to that one's copies. */
function spread(
  { ids, nextCopies, objectsBefore }: KdTree,
  { start, end }: IdRange,
  valueOf: (row: number) => number,
  byId: Uint32Array | Float64Array,
): void {
  for (let row = start; row < end; row++) {
    const value = valueOf(row);
    byId[ids[row]] = value;
    if (objectsBefore[row + 1] === objectsBefore[row] + 1) continue;
    for (let id = nextCopies[ids[row]]; id !== 0; id = nextCopies[id]) byId[id] = value;
  }
}
