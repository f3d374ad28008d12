import { createKdCounter, createKdNearest, kdKernelBytes } from '@kdd/compute';
import type { KdNearest, KdNorm, KdSpace, KdTree } from '@kdd/compute';
import { splitIntoRanges, type IdRange, type Job } from '@kdd/core';
import type { KnnTable } from '@kdd/database';
import type { DistanceFunction } from '@kdd/distance';
import type { Question } from '../shared/bulk.js';
import type { KdStructure } from './search.js';

/** Each thread's kernel holds a copy of the tree. */
const MOST_BYTES_COPIED = 3 * 2 ** 30;
const RANGES = 64;
const LONGEST_RANGE = 4096;

/** What the kernels need, if they can answer for this tree and distance. */
export function spaceOf({ tree, embedded }: KdStructure, distance: DistanceFunction): KdSpace | undefined {
  const norm = embedded ? undefined : normOf(distance);
  return norm && kdKernelBytes(tree) <= MOST_BYTES_COPIED ? { tree, norm } : undefined;
}

function normOf({ minkowski }: DistanceFunction): KdNorm | undefined {
  if (!minkowski || minkowski.weights) return undefined;
  if (minkowski.p === 2) return minkowski.squared ? 'squaredEuclidean' : 'euclidean';
  return minkowski.p === 1 ? 'manhattan' : minkowski.p === Infinity ? 'maximum' : undefined;
}

export const rowRangesOf = ({ ids }: KdTree): IdRange[] =>
  splitIntoRanges(ids.length, Math.min(LONGEST_RANGE, Math.ceil(ids.length / RANGES)));

/** Answers for the rows from `start` on and for their copies, and returns the row before which it paused. */
type Answer = (start: number, end: number) => number;

/** Answers a question for a range of the tree's rows. */
export const kdKernelJob: Job<KdSpace & { readonly task: Question }, IdRange, void> = {
  name: 'kd-tree-kernel',
  prepare({ task, ...space }, { checkpoint }) {
    const answer = task.type === 'nearest' ? listing(space, task.table) : counting(space, task);
    return async ({ start, end }) => {
      for (let row = start; (row = answer(row, end)) < end;) await checkpoint();
    };
  },
};

function listing(space: KdSpace, table: KnnTable): Answer {
  const { ids, nextCopies } = space.tree;
  const nearest = createKdNearest(space, table.k);
  return (start, end) => {
    const paused = nearest.find(start, end);
    for (let row = start; row < paused; row++) {
      let id = ids[row];
      do copyList(nearest, row - start, table, id);
      while ((id = nextCopies[id]) !== 0);
    }
    return paused;
  };
}

function copyList(found: KdNearest, list: number, { k, ids, distances }: KnnTable, id: number): void {
  const { ids: foundIds, distances: foundDistances } = found;
  for (let from = list * k, to = id * k, end = to + k; to < end; from++, to++) {
    ids[to] = foundIds[from];
    distances[to] = foundDistances[from];
  }
}

function counting(space: KdSpace, { radius, enough, counts }: Extract<Question, { type: 'count' }>): Answer {
  const { ids, nextCopies } = space.tree;
  const { count, counts: found } = createKdCounter(space, radius, enough);
  return (start, end) => {
    const paused = count(start, end);
    for (let row = start; row < paused; row++) {
      let id = ids[row];
      do counts[id] = found[row - start];
      while ((id = nextCopies[id]) !== 0);
    }
    return paused;
  };
}
