import { startOf, type IdRange, type Job } from '@kdd/core';
import { largestSize, lengthOf, scaleToUnit, type Rows } from './rows.js';

/** Fills in the largest absolute value of each row. `sizes` is shared. */
export const rowSizesJob: Job<{ readonly rows: Rows; readonly sizes: Float64Array }, IdRange, void> = {
  name: 'spherical.rowSizes',
  prepare:
    ({ rows, sizes }) =>
    ({ start, end }) => {
      for (let id = start; id < end; id++)
        sizes[id] = largestSize(rows.values, startOf(rows, id), startOf(rows, id + 1));
    },
};

interface Scaling {
  readonly rows: Rows;
  /** What to divide the values by, or `unit` for each row's own length. */
  readonly scale: number | 'unit';
  /** Shared: where the scaled values go, which may be where they are, and each scaled row's length. */
  readonly values: Float64Array;
  readonly lengths: Float64Array;
}

export const scaleRowsJob: Job<Scaling, IdRange, void> = {
  name: 'spherical.scaleRows',
  prepare:
    ({ rows, scale, values, lengths }) =>
    ({ start, end }) => {
      const first = startOf(rows, start);
      if (values !== rows.values) values.set(rows.values.subarray(first, startOf(rows, end)), first);
      for (let id = start; id < end; id++) {
        const from = startOf(rows, id);
        const to = startOf(rows, id + 1);
        if (scale === 'unit') scaleToUnit(values, from, to);
        else if (scale !== 1) for (let i = from; i < to; i++) values[i] /= scale;
        lengths[id] = scale === 'unit' ? 1 : lengthOf(values, from, to);
      }
    },
};
