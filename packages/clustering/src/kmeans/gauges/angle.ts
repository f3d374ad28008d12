import { createCentreTable } from '@kdd/compute';
import { startOf } from '@kdd/core';
import { dotRow } from '../../spherical/rows.js';
import type { Rows } from '../problem.js';
import { CENTRES_AT_ONCE, ROUNDING, type Gauge } from './gauge.js';

// A centre shorter than 1 counts as a unit vector with one more feature, which no row has.
// So the largest dot product is always the smallest angle, and angles obey the triangle inequality.

const angleOf = (cosine: number): number => Math.acos(Math.max(-1, Math.min(1, cosine)));

/** Near 0 and π, an angle has only half the digits of its cosine. */
export const angleError = (dimensions: number): number => 4 * Math.sqrt((dimensions + 4) * Number.EPSILON);

export function angleBetween(a: Float64Array, b: Float64Array): number {
  let product = 0;
  let restOfA = 1;
  let restOfB = 1;
  for (let feature = 0; feature < a.length; feature++) {
    product += a[feature] * b[feature];
    restOfA -= a[feature] * a[feature];
    restOfB -= b[feature] * b[feature];
  }
  return angleOf(product + Math.sqrt(Math.max(0, restOfA) * Math.max(0, restOfB)));
}

export function angleGauge(rows: Rows, centres: readonly Float64Array[]): Gauge {
  const { values } = rows;
  const table = createCentreTable(rows, centres.length);
  const error = angleError(rows.dimensions);
  let length = 1;
  return {
    relativeError: ROUNDING,
    costOfAll: centres.length / CENTRES_AT_ONCE,
    refresh: (centre) => table.set(centre, centres[centre]),
    absoluteError(id) {
      let square = 0;
      for (let i = startOf(rows, id), end = startOf(rows, id + 1); i < end; i++) square += values[i] * values[i];
      const measurable = square > 1e-290;
      length = measurable ? Math.sqrt(square) : 1;
      return measurable ? error : Math.PI;
    },
    cost: (id, centre) => -dotRow(rows, id, centres[centre]),
    estimate: (id, centre) => angleOf(dotRow(rows, id, centres[centre]) / length),
    estimates(id) {
      const results = table.products(id);
      for (let centre = 0; centre < centres.length; centre++) results[centre] = angleOf(results[centre] / length);
      return results;
    },
  };
}
