import {
  createRounder,
  distancesFrom,
  LONGEST_INTEGER_ROW,
  type Grid,
  type IntegerRows,
  type Loss,
} from '@kdd/compute';
import type { DenseColumn, IdRange, Job } from '@kdd/core';
import { rowsIn } from './rows.js';

const CENTRE_SAMPLE = 63;
const LENGTH_SAMPLE = 512;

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
  const lengths = distancesFrom(centre, sample(LENGTH_SAMPLE)).sort();
  const extent = Math.min(1.25 * lengths[lengths.length - 1], 8 * lengths[Math.floor(0.9 * lengths.length)]);
  const radius = LONGEST_INTEGER_ROW - Math.sqrt(dimensions) / 2;
  const scale = extent > 1e-140 && extent < 1e140 ? radius / extent : 1;
  const keepsIntegers = scale >= 1 && [centre, few[0]].every((row) => row.every(Number.isInteger));
  return { centre, radius, scale: keepsIntegers ? 2 ** Math.floor(Math.log2(scale)) : scale };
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
  prepare({ grid, points, ids, rows }) {
    const round = createRounder(grid);
    return (range) => round(points, ids.subarray(range.start, range.end), rowsIn(rows, range));
  },
};
