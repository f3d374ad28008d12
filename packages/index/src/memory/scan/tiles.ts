import { LONGEST_INTEGER_ROW, type IntegerRows } from '@kdd/compute';
import type { IdRange } from '@kdd/core';
import { treeLevel } from './order.js';

/** More would seldom tell two boxes apart that these do not. */
const MOST_BOXED_FEATURES = 64;

/** The least and the greatest value of each of the first features. */
export interface Box {
  readonly least: Int16Array;
  readonly greatest: Int16Array;
}

/** A run of rows, which may be empty, and their box. */
export interface Tile extends IdRange, Box {}

/** The rows are in tree order. */
export function tilesOf(rows: IntegerRows, mostRows: number): Tile[] {
  return treeLevel(rows.squares.length, mostRows).map((range) => tileOf(rows, range));
}

function tileOf({ values, width }: IntegerRows, { start, end }: IdRange): Tile {
  const least = new Int16Array(Math.min(width, MOST_BOXED_FEATURES)).fill(LONGEST_INTEGER_ROW);
  const greatest = new Int16Array(Math.min(width, MOST_BOXED_FEATURES)).fill(-LONGEST_INTEGER_ROW);
  for (let row = start; row < end; row++) widen(least, greatest, values, row * width);
  return { start, end, least, greatest };
}

function widen(least: Int16Array, greatest: Int16Array, values: Int16Array, first: number): void {
  for (let feature = 0; feature < least.length; feature++) {
    const value = values[first + feature];
    if (value < least[feature]) least[feature] = value;
    if (value > greatest[feature]) greatest[feature] = value;
  }
}

/** No row in one box has a lower squared distance from any in the other. */
export function squaredGap(a: Box, b: Box): number {
  let sum = 0;
  for (let feature = 0; feature < a.least.length; feature++) {
    const above = b.least[feature] - a.greatest[feature];
    const below = a.least[feature] - b.greatest[feature];
    // The positive parts, without a branch to guess.
    const gap = (above & ~(above >> 31)) + (below & ~(below >> 31));
    sum += gap * gap;
  }
  return sum;
}
