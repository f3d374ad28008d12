import { isVectorColumn, vectorAt, type Column, type VectorColumn } from './columns.js';
import type { NumberVector } from './vectors.js';

const value = new Float64Array(1);
const halves = new Int32Array(value.buffer);

/** The number of different objects. Counting stops at `enough`, so asking "at least k?" is cheap. */
export function countDistinct(column: Column, enough: number = column.size): number {
  return distinctIds(column, enough).length;
}

/** The first of each group of equal objects, by rising id, and at most `enough` of them. */
export function distinctIds(column: Column, enough: number = column.size): number[] {
  const isNew = isVectorColumn(column) ? vectorRegister(column) : textRegister(column.values);
  const ids: number[] = [];
  for (let id = 0; id < column.size && ids.length < enough; id++) if (isNew(id)) ids.push(id);
  return ids;
}

/** Notes an object, and says whether it is the first of its kind. */
type Register = (id: number) => boolean;

function textRegister(texts: readonly string[]): Register {
  const seen = new Set<string>();
  return (id) => seen.size < seen.add(texts[id]).size;
}

function vectorRegister(column: VectorColumn): Register {
  const idsByHash = new Map<number, number[]>();
  return (id) => {
    const vector = vectorAt(column, id);
    const hash = hashOf(vector);
    const alike = idsByHash.get(hash) ?? [];
    if (alike.some((other) => haveSameValues(vector, vectorAt(column, other)))) return false;
    idsByHash.set(hash, [...alike, id]);
    return true;
  };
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
