import { createKdQueries, type KdQueries, type KdQueryData } from '@kdd/compute';
import type { IdRange, Job } from '@kdd/core';
import type { KnnTable, RangeSweep } from '@kdd/database';
import type { DistanceFunction } from '@kdd/distance';
import type { Question } from '../shared/bulk.js';
import { isEuclidean } from '../shared/euclidean.js';
import type { KdStructure } from './search.js';

export const ROWS_A_RANGE = 512;
/** The kernel sorts by insertion, which is slow beyond this. */
export const LARGEST_KERNEL_K = 512;
/** Each thread's kernel holds a copy of the tree. */
const MOST_BYTES_COPIED = 2 ** 30;

/** What the kernel needs, if it can answer for this tree and distance. */
export function kernelDataOf(
  { tree, copies, embedded }: KdStructure,
  distance: DistanceFunction,
  threads: number,
): KdQueryData | undefined {
  const bytes = tree.points.byteLength + tree.boxes.byteLength + 28 * tree.starts.length + 24 * copies.next.length;
  if (embedded || !isEuclidean(distance) || bytes * threads > MOST_BYTES_COPIED) return undefined;
  return { tree, nextCopies: copies.next, squared: distance.minkowski?.squared === true };
}

/** Answers a question for a range of the tree's rows, and for their copies. */
export const kdKernelJob: Job<KdQueryData & { readonly task: Question }, IdRange, void> = {
  name: 'kd-tree-kernel',
  prepare({ task, ...data }, { checkpoint }) {
    const kernel = createKdQueries(data, ROWS_A_RANGE * (task.type === 'nearest' ? task.table.k : 1));
    const answer = (start: number, end: number): number => {
      const paused =
        task.type === 'nearest'
          ? kernel.nearest(start, end, task.table.k)
          : kernel.count(start, end, task.radius, Math.min(task.enough, task.counts.length));
      for (let row = start; row < paused; row++) {
        let id = data.tree.ids[row];
        do {
          if (task.type === 'nearest') copyList(kernel, row - start, task.table, id);
          else task.counts[id] = kernel.ids[row - start];
          id = data.nextCopies[id];
        } while (id !== 0);
      }
      return paused;
    };
    return async ({ start, end }) => {
      for (let row = answer(start, end); row < end; row = answer(row, end)) await checkpoint();
    };
  },
};

function copyList(from: KdQueries, list: number, { k, ids, distances }: KnnTable, id: number): void {
  for (let rank = 0; rank < k; rank++) {
    ids[id * k + rank] = from.ids[list * k + rank];
    distances[id * k + rank] = from.distances[list * k + rank];
  }
}

export function kernelSweep(data: KdQueryData, radius: number): RangeSweep {
  const { tree, nextCopies } = data;
  const { sweep, ids } = createKdQueries(data, nextCopies.length);
  const rowOf = new Uint32Array(nextCopies.length);
  for (let row = 0; row < tree.ids.length; row++) {
    rowOf[tree.ids[row]] = row;
    for (let id = nextCopies[tree.ids[row]]; id !== 0; id = nextCopies[id]) rowOf[id] = row;
  }
  return (id, take) => {
    for (let i = 0, found = sweep(rowOf[id], radius); i < found; i++) take(ids[i]);
  };
}
