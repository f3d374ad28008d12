import { vectorAt, type VectorColumn } from './columns.js';
import type { NumberVector } from './vectors.js';

const value = new Float64Array(1);
const halves = new Int32Array(value.buffer);

/** The number of different vectors. Counting stops at `enough`, so asking "at least k?" is cheap. */
export function countDistinct(column: VectorColumn, enough: number = column.size): number {
  const idsByHash = new Map<number, number[]>();
  let count = 0;
  for (let id = 0; id < column.size && count < enough; id++) {
    const vector = vectorAt(column, id);
    const hash = hashOf(vector);
    const alike = idsByHash.get(hash) ?? [];
    if (alike.some((other) => haveSameValues(vector, vectorAt(column, other)))) continue;
    idsByHash.set(hash, [...alike, id]);
    count++;
  }
  return count;
}

/** Whether two vectors are equal, whatever their storage. */
export function haveSameValues(a: NumberVector, b: NumberVector): boolean {
  let same = a.dimensions === b.dimensions;
  a.forEachNonZero((feature, x) => (same &&= Object.is(x, b.get(feature))));
  b.forEachNonZero((feature) => (same &&= a.get(feature) !== 0));
  return same;
}

function hashOf(vector: NumberVector): number {
  let hash = 0;
  vector.forEachNonZero((feature, x) => {
    value[0] = x;
    hash = Math.imul(hash ^ feature, 0x9e3779b1) + halves[0];
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) + halves[1];
    hash ^= hash >>> 13;
  });
  return hash;
}
