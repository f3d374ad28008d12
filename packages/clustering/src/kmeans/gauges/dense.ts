import { createCentreTable, createRoundedVectors } from '@kdd/compute';
import type { DenseColumn } from '@kdd/core';
import { squaredDistance } from '../problem.js';
import { ROUNDING, UNDERFLOW, type Gauge } from './gauge.js';

/** Euclidean, for rows so short that an estimate would save nothing. */
export function narrowGauge(rows: DenseColumn, centres: readonly Float64Array[]): Gauge {
  const { values, dimensions } = rows;
  const table = createCentreTable(rows, centres.length);
  return {
    relativeError: ROUNDING,
    refresh: (centre) => table.set(centre, centres[centre]),
    absoluteError: () => UNDERFLOW,
    cost: (id, centre) => squaredDistance(values, id * dimensions, centres[centre]),
    estimate: (id, centre) => Math.sqrt(squaredDistance(values, id * dimensions, centres[centre])),
    estimates: table.distances,
  };
}

/** What each thread may spend on rounded rows. Rows that do not fit are rounded again when they are needed. */
const CACHE_BYTES = 128 * 2 ** 20;
const SAMPLED_ROWS = 32;

/** Euclidean, with estimates from 16-bit copies of the rows and centres. */
export function wideGauge(rows: DenseColumn, centres: readonly Float64Array[]): Gauge {
  const { values, dimensions, size } = rows;
  const k = centres.length;
  const capacity = Math.min(size, Math.ceil(CACHE_BYTES / (2 * dimensions + 48)));
  const rounded = createRoundedVectors(typicalRow(rows), k + capacity);
  const { distance } = rounded;
  const cached = new Int32Array(capacity).fill(-1);
  const lengths = new Float64Array(capacity);
  // A centre is no further from the origin than the row's length plus their distance.
  const error = rounded.error / (1 - rounded.error) + ROUNDING;
  let slot = 0;
  return {
    relativeError: error,
    refresh: (centre) => void rounded.set(centre, centres[centre]),
    absoluteError(id) {
      const place = id < capacity ? id : id % capacity;
      slot = k + place;
      if (cached[place] !== id) {
        cached[place] = id;
        lengths[place] = rounded.set(slot, values.subarray(id * dimensions, (id + 1) * dimensions));
      }
      return 2 * error * lengths[place] + UNDERFLOW;
    },
    cost: (id, centre) => squaredDistance(values, id * dimensions, centres[centre]),
    estimate: (_id, centre) => distance(slot, centre),
    estimates: () => rounded.distances(slot, k),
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
