import { createCentreTable, openRoundedVectors } from '@kdd/compute';
import type { DenseColumn } from '@kdd/core';
import { squaredDistance } from '../problem.js';
import { CENTRES_AT_ONCE, ROUNDING, UNDERFLOW, type Gauge, type GaugeSetting } from './gauge.js';

/** Euclidean, for rows so short that an estimate would save nothing. */
export function narrowGauge(rows: DenseColumn, centres: readonly Float64Array[]): Gauge {
  const { values, dimensions } = rows;
  const table = createCentreTable(rows, centres.length);
  return {
    relativeError: ROUNDING,
    costOfAll: centres.length / CENTRES_AT_ONCE,
    refresh: (centre) => table.set(centre, centres[centre]),
    absoluteError: () => UNDERFLOW,
    cost: (id, centre) => squaredDistance(values, id * dimensions, centres[centre]),
    estimate: (id, centre) => Math.sqrt(squaredDistance(values, id * dimensions, centres[centre])),
    estimates: table.distances,
  };
}

const SAMPLED_ROWS = 32;

/** Euclidean, with estimates from 16-bit copies of the rows and centres. */
export function wideGauge(
  rows: DenseColumn,
  centres: readonly Float64Array[],
  { place, withBounds }: GaugeSetting,
): Gauge {
  const { values, dimensions } = rows;
  const k = centres.length;
  const plan = { values, origin: typicalRow(rows), k, allowance: [ROUNDING, UNDERFLOW], withBounds } as const;
  const rounded = openRoundedVectors(plan, place);
  const { shared, bounds, relativeError } = rounded;
  return {
    shared,
    bounds,
    relativeError,
    costOfAll: k / CENTRES_AT_ONCE,
    refresh: (centre) => rounded.setCentre(centre, centres[centre]),
    absoluteError: (id) => rounded.turnTo(id),
    cost: (id, centre) => squaredDistance(values, id * dimensions, centres[centre]),
    estimate: (_id, centre) => rounded.distance(centre),
    estimates: () => rounded.distances(),
  };
}

/** The mean of a few rows. */
function typicalRow({ values, dimensions, size }: DenseColumn): Float64Array {
  const mean = new Float64Array(dimensions);
  for (let sample = 0; sample < SAMPLED_ROWS; sample++) {
    const start = Math.floor(((sample + 0.5) * size) / SAMPLED_ROWS) * dimensions;
    for (let feature = 0; feature < dimensions; feature++) mean[feature] += values[start + feature] / SAMPLED_ROWS;
  }
  return mean;
}
