import { createCentreTable, lostInSum } from '@kdd/compute';
import type { SparseColumn } from '@kdd/core';
import { dotRow } from '../../spherical/rows.js';
import { CENTRES_AT_ONCE, UNDERFLOW, type Gauge } from './gauge.js';

/** Euclidean, in time that depends on a row's non-zeros only. */
export function sparseGauge(rows: SparseColumn, centres: readonly Float64Array[]): Gauge {
  const { offsets, indices, values } = rows;
  const k = centres.length;
  const table = createCentreTable(rows, k);
  // Each centre's squared length, in twice the precision: the cost takes the row's features out of it again.
  const squares = new Float64Array(k);
  const remainders = new Float64Array(k);
  const error = Math.sqrt(2 * (rows.dimensions + 4) * Number.EPSILON);
  let rowSquare = 0;
  const distanceBy = (product: number, centre: number): number =>
    Math.sqrt(Math.abs(rowSquare + squares[centre] - 2 * product));
  return {
    relativeError: error,
    costOfAll: centres.length / CENTRES_AT_ONCE,
    refresh(centre) {
      const vector = centres[centre];
      let total = 0;
      let lost = 0;
      for (let feature = 0; feature < vector.length; feature++) {
        const square = vector[feature] * vector[feature];
        lost += lostInSum(total, square, total + square);
        total += square;
      }
      squares[centre] = total;
      remainders[centre] = lost;
      table.set(centre, vector);
    },
    absoluteError(id) {
      let total = 0;
      for (let i = offsets[id]; i < offsets[id + 1]; i++) total += values[i] * values[i];
      rowSquare = total;
      return 2 * error * Math.sqrt(total) + UNDERFLOW;
    },
    cost(id, centre) {
      const vector = centres[centre];
      let inRow = 0;
      let elsewhere = squares[centre];
      let lost = remainders[centre];
      for (let i = offsets[id]; i < offsets[id + 1]; i++) {
        const value = vector[indices[i]];
        const square = value * value;
        inRow += (values[i] - value) * (values[i] - value);
        lost += lostInSum(elsewhere, -square, elsewhere - square);
        elsewhere -= square;
      }
      return inRow + Math.max(0, elsewhere + lost);
    },
    estimate: (id, centre) => distanceBy(dotRow(rows, id, centres[centre]), centre),
    estimates(id) {
      const results = table.products(id);
      for (let centre = 0; centre < k; centre++) results[centre] = distanceBy(results[centre], centre);
      return results;
    },
  };
}
