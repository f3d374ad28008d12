import { sharedFloat64, sharedUint32, type SparseColumn } from '@kdd/core';
import type { Copies } from '../shared/copies.js';
import type { Steps } from '../shared/steps.js';

/** For each feature, the originals that have it. */
export interface Postings {
  readonly copies: Copies;
  /** A feature's entries run from its offset up to the next one. */
  readonly offsets: Uint32Array;
  readonly ids: Uint32Array;
  /** Of the vectors scaled to length 1. */
  readonly weights: Float64Array;
  /** Per object. */
  readonly lengths: Float64Array;
}

const OBJECTS_A_STEP = 256;

/**
 * Visits the entries of a vector scaled to length 1, and returns its length. The zero vector is a direction of its
 * own, so it gets a feature that no other has.
 */
export function forEachWeight(
  column: SparseColumn,
  id: number,
  visit: (feature: number, weight: number) => void,
): number {
  const { indices, values, dimensions } = column;
  const [start, end] = [column.offsets[id], column.offsets[id + 1]];
  // In units of the largest value, no square overflows.
  let unit = 0;
  let sum = 0;
  for (let i = start; i < end; i++) unit = Math.max(unit, Math.abs(values[i]));
  if (unit === 0) {
    visit(dimensions, 1);
    return 0;
  }
  for (let i = start; i < end; i++) sum += (values[i] / unit) ** 2;
  const length = Math.sqrt(sum);
  for (let i = start; i < end; i++) visit(indices[i], values[i] / unit / length);
  return unit * length;
}

export function* buildPostings(column: SparseColumn, copies: Copies): Steps<Postings> {
  const { originals } = copies;
  const offsets = sharedUint32(column.dimensions + 2);
  for (const [done, id] of originals.entries()) {
    forEachWeight(column, id, (feature) => offsets[feature + 1]++);
    if (done % OBJECTS_A_STEP === 0) yield 0;
  }
  for (let feature = 1; feature < offsets.length; feature++) offsets[feature] += offsets[feature - 1];
  const next = offsets.slice();
  const entries = offsets[offsets.length - 1];
  const [ids, weights, lengths] = [sharedUint32(entries), sharedFloat64(entries), sharedFloat64(column.size)];
  for (const [done, id] of originals.entries()) {
    lengths[id] = forEachWeight(column, id, (feature, weight) => {
      ids[next[feature]] = id;
      weights[next[feature]++] = weight;
    });
    if (done % OBJECTS_A_STEP === 0) yield done;
  }
  return { copies, offsets, ids, weights, lengths };
}
