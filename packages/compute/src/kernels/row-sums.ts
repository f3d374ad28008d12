import { splitIntoRanges, startOf, type IdRange } from '@kdd/core';
import type { KernelRows } from './row-feed.js';

/** A millisecond or two of work. Less is not worth handing to another thread. */
const ENTRIES_PER_PART = 2 ** 18;

/** Cuts `count` things that together take one pass over the rows, such as rows or clusters, into parts for threads. */
export function splitByWork(count: number, { values }: KernelRows): IdRange[] {
  const parts = Math.max(1, Math.floor(values.length / ENTRIES_PER_PART));
  return splitIntoRanges(count, Math.max(1, Math.ceil(count / parts)));
}

/** Adds a row to a dense vector. */
export function addRow(rows: KernelRows, id: number, target: Float64Array): void {
  const { values } = rows;
  const start = startOf(rows, id);
  const end = startOf(rows, id + 1);
  if (rows.type === 'dense') for (let i = start; i < end; i++) target[i - start] += values[i];
  else for (let i = start, { indices } = rows; i < end; i++) target[indices[i]] += values[i];
}

/** Where a value stands in an array, rising: the rows of a cluster, say. */
export function positionsOf(value: number, array: Int32Array | Uint8Array): number[] {
  const positions: number[] = [];
  for (let at = array.indexOf(value); at >= 0; at = array.indexOf(value, at + 1)) positions.push(at);
  return positions;
}
