import type { IntegerRows } from '@kdd/compute';
import type { IdRange } from '@kdd/core';
import { treeLevel } from './order.js';

/** A run of rows, and their box. */
export interface Tile extends IdRange {
  readonly least: Int16Array;
  readonly greatest: Int16Array;
}

/** The rows are in tree order. */
export function tilesOf(rows: IntegerRows, mostRows: number): Tile[] {
  return treeLevel(rows.squares.length, mostRows)
    .filter(({ start, end }) => start < end)
    .map((range) => tileOf(rows, range));
}

function tileOf({ values, width }: IntegerRows, { start, end }: IdRange): Tile {
  const least = values.slice(start * width, (start + 1) * width);
  const greatest = least.slice();
  for (let at = start * width; at < end * width; at += width) {
    for (let feature = 0; feature < width; feature++) {
      const value = values[at + feature];
      if (value < least[feature]) least[feature] = value;
      if (value > greatest[feature]) greatest[feature] = value;
    }
  }
  return { start, end, least, greatest };
}

/** No row of the tile has a lower squared distance from this one. */
export function squaredGap({ least, greatest }: Tile, row: Int16Array): number {
  let sum = 0;
  for (let feature = 0; feature < row.length; feature++) {
    const above = row[feature] - greatest[feature];
    const below = least[feature] - row[feature];
    const gap = (above & ~(above >> 31)) + (below & ~(below >> 31));
    sum += gap * gap;
  }
  return sum;
}
