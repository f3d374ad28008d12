import type { IdRange } from '@kdd/core';
import base64 from '../generated/projection.js';
import { createKernel } from '../kernel.js';
import { setGlobals } from './globals.js';
import type { IntegerRows } from './near-pairs.js';

/** A linear map to fewer features that moves no two rows apart. */
export interface Projection {
  /** How many directions there are: a multiple of 8. */
  readonly count: number;
  readonly directions: Int16Array;
  readonly scale: number;
}

interface Functions {
  readonly findDirection: (direction: number, sampleSize: number) => void;
  readonly stretch: () => number;
  readonly project: (size: number, scale: number) => void;
}

const SAMPLE = 512;
const TILE_ROWS = 32;

/** How much farther apart two sketches can be than their rows: rounding moves each value by a half, and a little. */
export const slackOf = ({ count }: Projection): number => 1.02 * Math.sqrt(count);

/** Roughly the leading principal directions of a sample, about the origin. It yields after each. */
export function* fitProjection({ width, values, squares }: IntegerRows, count: number): Generator<number, Projection> {
  const layout = {
    rows: [Int16Array, SAMPLE * width],
    directions: [Int16Array, count * width],
    weights: [Float32Array, count * SAMPLE],
    sums: [Float32Array, count * width],
  } as const;
  const { functions, arrays } = createKernel<Functions, typeof layout>(base64, layout);
  setGlobals(functions, { ...arrays, width, count });
  for (let i = 0; i < SAMPLE; i++) {
    const row = Math.floor((i * squares.length) / SAMPLE);
    arrays.rows.set(values.subarray(row * width, (row + 1) * width), i * width);
  }
  for (let direction = 0; direction < count; direction++) {
    functions.findDirection(direction, SAMPLE);
    yield 0;
  }
  return { count, directions: arrays.directions.slice(), scale: 1 / functions.stretch() };
}

export interface Sketching {
  readonly projection: Projection;
  readonly rows: IntegerRows;
  readonly sketches: IntegerRows;
}

/** Gives the function that fills in the sketches of some rows. */
export function createSketcher({ projection, rows, sketches }: Sketching): (range: IdRange) => void {
  const { count, directions, scale } = projection;
  const { width } = rows;
  const layout = {
    rows: [Int16Array, TILE_ROWS * width],
    directions: [Int16Array, count * width],
    sketches: [Int16Array, TILE_ROWS * count],
    squares: [Int32Array, TILE_ROWS],
  } as const;
  const { functions, arrays } = createKernel<Functions, typeof layout>(base64, layout);
  setGlobals(functions, { ...arrays, width, count });
  arrays.directions.set(directions);
  return (range) => {
    for (let start = range.start; start < range.end; start += TILE_ROWS) {
      const size = Math.min(TILE_ROWS, range.end - start);
      arrays.rows.set(rows.values.subarray(start * width, (start + size) * width));
      functions.project(size, scale);
      sketches.values.set(arrays.sketches.subarray(0, size * count), start * count);
      sketches.squares.set(arrays.squares.subarray(0, size), start);
    }
  };
}
