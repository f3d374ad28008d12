import type { Column } from './columns.js';

/** Sums of squares of values up to this, or down to its inverse, stay within the range of a double. */
export const LARGEST_MODERATE = 1e140;

const verdicts = new WeakMap<Column, boolean>();

/**
 * Whether a column's values are surely finite, and neither too large nor all too small to square. Readers, queries and
 * algorithms all ask, so a column is scanned once at most. After `false`, look for the fault: there may be none.
 */
export function hasModerateValues(column: Column): boolean {
  if (column.type !== 'dense' && column.type !== 'sparse') return true;
  const verdict = verdicts.get(column) ?? areModerate(column.values);
  verdicts.set(column, verdict);
  return verdict;
}

/** For a reader that has seen every value. */
export function declareModerate(column: Column): void {
  verdicts.set(column, true);
}

export function areModerate(values: Float64Array): boolean {
  let total = 0;
  let at = 0;
  // A sum needs no branch, and four at a time do not wait for each other.
  for (; at + 3 < values.length; at += 4) {
    total += Math.abs(values[at]) + Math.abs(values[at + 1]) + (Math.abs(values[at + 2]) + Math.abs(values[at + 3]));
  }
  for (; at < values.length; at++) total += Math.abs(values[at]);
  return total === 0 || (total <= LARGEST_MODERATE && total >= values.length / LARGEST_MODERATE);
}
