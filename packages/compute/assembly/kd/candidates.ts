// A list of rows with a number each, which can be sorted by that number and then by the rows' ids.
import { getF64, getI32, setF64, setI32 } from '../shared/arrays';
import { firstOfFour, withinFour } from './measures';
import { pointOf } from './nodes';
import { ends, ids, starts } from './tree';

/** Each has room for all rows and four more. */
export let candidateRows: usize = 0;
export let candidateValues: usize = 0;

/** Up to so many are sorted by counting. It is a power of 2. */
const SHORT = 64;
const keys = memory.data(4 * SHORT, 16);
const ranks = memory.data(4 * SHORT, 16);
const rankedRows = memory.data(4 * SHORT, 16);
const rankedValues = memory.data(8 * SHORT, 16);
const fourTotals = memory.data(32, 16);

/** Appends a leaf's rows that are within the bound of a point, with their totals, and returns the new length. */
@inline
export function appendWithin(point: usize, leaf: i32, bound: f64, length: i32): i32 {
  const rows = candidateRows;
  const values = candidateValues;
  // All four are written, and the next overwrites one that is too far. So nothing branches on a distance.
  for (let row = getI32(starts, leaf), end = getI32(ends, leaf); row < end; row += 4) {
    const within = withinFour(point, pointOf(row), bound, fourTotals) & firstOfFour(end - row);
    setI32(rows, length, row);
    setF64(values, length, getF64(fourTotals, 0));
    setI32(rows, (length += within & 1), row + 1);
    setF64(values, length, getF64(fourTotals, 1));
    setI32(rows, (length += (within >> 1) & 1), row + 2);
    setF64(values, length, getF64(fourTotals, 2));
    setI32(rows, (length += (within >> 2) & 1), row + 3);
    setF64(values, length, getF64(fourTotals, 3));
    length += within >> 3;
  }
  return length;
}

/** Sorts a range as far as the position `wanted`, by quicksort. */
export function sortCandidates(start: i32, end: i32, wanted: i32): void {
  while (end - start > SHORT) {
    const pivot = partition(start, end);
    if (pivot + 1 < wanted) sortCandidates(pivot + 1, end, wanted);
    end = pivot;
  }
  rank(start, end - start);
  insertRanked(start, end - start);
}

let randomState: u32 = 1;

function partition(start: i32, end: i32): i32 {
  randomState = randomState * 1664525 + 1013904223;
  swap(start + <i32>((<u64>randomState * <u64>(end - start)) >> 32), end - 1);
  const value = getF64(candidateValues, end - 1);
  const row = getI32(candidateRows, end - 1);
  let below = start;
  for (let at = start; at < end - 1; at++) {
    const other = getF64(candidateValues, at);
    let precedes = other < value;
    if (other == value) precedes = getI32(ids, getI32(candidateRows, at)) < getI32(ids, row);
    swap(at, below);
    below += i32(precedes);
  }
  swap(below, end - 1);
  return below;
}

@inline
function swap(a: i32, b: i32): void {
  const row = getI32(candidateRows, a);
  const value = getF64(candidateValues, a);
  place(a, getI32(candidateRows, b), getF64(candidateValues, b));
  place(b, row, value);
}

@inline
function place(at: i32, row: i32, value: f64): void {
  setI32(candidateRows, at, row);
  setF64(candidateValues, at, value);
}

/**
 * Orders a short range by the leading bits of its values, which are not negative. Counting the smaller keys for each
 * takes more steps than other sorts do, but 16 at a time and without a branch to guess.
 */
function rank(start: i32, count: i32): void {
  const values = candidateValues + ((<usize>start) << 3);
  for (let i = 0; i < count; i++) setI32(keys, i, (getI32(values, 2 * i + 1) & -SHORT) | i);
  const bytes = (<usize>count) << 2;
  for (let at: usize = 0; at < bytes; at += 64) {
    const a = v128.load(keys + at);
    const b = v128.load(keys + at, 16);
    const c = v128.load(keys + at, 32);
    const d = v128.load(keys + at, 48);
    let belowA = i32x4.splat(0);
    let belowB = belowA;
    let belowC = belowA;
    let belowD = belowA;
    for (let other: usize = 0; other < bytes; other += 4) {
      const key = v128.load_splat<i32>(other, keys);
      belowA = i32x4.sub(belowA, i32x4.gt_s(a, key));
      belowB = i32x4.sub(belowB, i32x4.gt_s(b, key));
      belowC = i32x4.sub(belowC, i32x4.gt_s(c, key));
      belowD = i32x4.sub(belowD, i32x4.gt_s(d, key));
    }
    v128.store(ranks + at, belowA);
    v128.store(ranks + at, belowB, 16);
    v128.store(ranks + at, belowC, 32);
    v128.store(ranks + at, belowD, 48);
  }
  for (let i = 0; i < count; i++) {
    setI32(rankedRows, getI32(ranks, i), getI32(candidateRows, start + i));
    setF64(rankedValues, getI32(ranks, i), getF64(values, i));
  }
}

/** Insertion settles what the leading bits left open, which is seldom anything. */
function insertRanked(start: i32, count: i32): void {
  for (let i = 0; i < count; i++) {
    const row = getI32(rankedRows, i);
    const value = getF64(rankedValues, i);
    let at = start + i;
    for (; at > start && getF64(candidateValues, at - 1) >= value; at--) {
      const other = getI32(candidateRows, at - 1);
      if (getF64(candidateValues, at - 1) == value && getI32(ids, other) < getI32(ids, row)) break;
      place(at, other, getF64(candidateValues, at - 1));
    }
    place(at, row, value);
  }
}
