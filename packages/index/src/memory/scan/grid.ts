import { LONGEST_INTEGER_ROW, type IntegerRows } from '@kdd/compute';
import { sharedArray, sharedInt32, type DenseColumn, type IdRange, type Job } from '@kdd/core';

/**
 * Maps points to rows of small integers: centre, scale, pull what is too far out onto a ball, and round. Pulling in
 * never moves two points apart, so their rows' distance, less both rounding errors, is a lower bound of their own.
 */
export interface Grid {
  readonly centre: Float64Array;
  readonly scale: number;
}

/** What was lost in making some rows. */
export interface Loss {
  /** How far rounding has moved a row at most, in steps of the grid. */
  readonly error: number;
  /** Nothing: the points were whole numbers that fit, so the rows' distances are theirs to the bit. */
  readonly none: boolean;
}

const CENTRE_SAMPLE = 63;
const LENGTH_SAMPLE = 512;
/** Covers the rounding of the mapping's own arithmetic. */
const ARITHMETIC_ERROR = 1e-6;

const longestBeforeRounding = (dimensions: number): number => LONGEST_INTEGER_ROW - Math.sqrt(dimensions) / 2;

/** Medians and quantiles of a sample, so that a few wild rows do not coarsen the grid for all. */
export function fitGrid({ values, dimensions }: DenseColumn, ids: Uint32Array): Grid {
  const sample = (most: number): Float64Array[] =>
    Array.from({ length: Math.min(most, ids.length) }, (_, i) => {
      const id = ids[Math.floor((i * ids.length) / Math.min(most, ids.length))];
      return values.subarray(id * dimensions, (id + 1) * dimensions);
    });
  const few = sample(CENTRE_SAMPLE);
  const column = new Float64Array(few.length);
  const centre = new Float64Array(dimensions).map((_, feature) => {
    for (let i = 0; i < few.length; i++) column[i] = few[i][feature];
    return column.sort()[few.length >> 1];
  });
  const lengths = Float64Array.from(sample(LENGTH_SAMPLE), (row) => {
    let sum = 0;
    for (let feature = 0; feature < dimensions; feature++) sum += (row[feature] - centre[feature]) ** 2;
    return Math.sqrt(sum);
  }).sort();
  const radius = Math.min(1.25 * lengths[lengths.length - 1], 8 * lengths[Math.floor(0.9 * lengths.length)]);
  const scale = radius > 1e-140 && radius < 1e140 ? longestBeforeRounding(dimensions) / radius : 1;
  const keepsIntegers = scale >= 1 && few.every((row) => row.every(Number.isInteger));
  return { centre, scale: keepsIntegers ? 2 ** Math.floor(Math.log2(scale)) : scale };
}

export function createRows(size: number, dimensions: number): IntegerRows {
  const width = 8 * Math.ceil(dimensions / 8);
  return { width, values: sharedArray<Int16Array>(Int16Array, size * width), squares: sharedInt32(size) };
}

/** Row i of `rows` is for object `ids[i]` of `points`. */
export interface Rounding {
  readonly grid: Grid;
  readonly points: DenseColumn;
  readonly ids: Uint32Array;
  readonly rows: IntegerRows;
}

export const roundingJob: Job<Rounding, IdRange, Loss> = {
  name: 'blocked-scan-rounding',
  prepare: (rounding) => (range) => roundRows(rounding, range),
};

export function roundRows({ grid: { centre, scale }, points, ids, rows }: Rounding, { start, end }: IdRange): Loss {
  const { values, dimensions } = points;
  const { values: integers, width } = rows;
  const longest = longestBeforeRounding(dimensions);
  const scaled = new Float64Array(dimensions);
  let worst = 0;
  let whole = scale >= 1 && Number.isInteger(Math.log2(scale)) && centre.every(Number.isInteger);
  for (let row = start; row < end; row++) {
    let length = 0;
    for (let feature = 0, i = ids[row] * dimensions; feature < dimensions; feature++, i++) {
      const value = (values[i] - centre[feature]) * scale;
      const clamped = value > longest ? longest : value < -longest ? -longest : value;
      scaled[feature] = clamped;
      length += clamped * clamped;
      if (Math.floor(values[i]) !== values[i]) whole = false;
    }
    if (length >= longest * longest) whole = false;
    const shrink = Math.min(1, longest / Math.sqrt(length));
    let square = 0;
    let error = 0;
    for (let feature = 0; feature < dimensions; feature++) {
      const value = scaled[feature] * shrink;
      const rounded = Math.floor(value + 0.5);
      integers[row * width + feature] = rounded;
      square += rounded * rounded;
      error += (value - rounded) * (value - rounded);
    }
    rows.squares[row] = square;
    worst = Math.max(worst, error);
  }
  return { error: Math.sqrt(worst) + ARITHMETIC_ERROR, none: whole };
}
