import type { DenseColumn } from '@kdd/core';
import { restoreDistance, type DistanceFunction, type Measure } from '@kdd/distance';
import { squaredDistance, type Problem, type Rows } from '../problem.js';
import { angleBetween, angleError, angleGauge } from './angle.js';
import { narrowGauge, wideGauge } from './dense.js';
import { ROUNDING, UNDERFLOW, type Gauge, type GaugeSetting } from './gauge.js';
import { sparseGauge } from './sparse.js';

/** From this many features on, estimates in 16 bits pay. */
const WIDE = 16;
const ALONE: GaugeSetting = { place: { seats: 1 }, withBounds: false };

export function createGauge(
  { rows, distance }: Problem,
  centres: readonly Float64Array[],
  setting: GaugeSetting = ALONE,
): Gauge {
  if (distance === 'angle') return angleGauge(rows, centres);
  if (distance !== 'euclidean') return generalGauge(rows, centres, restoreDistance(distance));
  if (rows.type === 'sparse') return sparseGauge(rows, centres);
  return rows.dimensions < WIDE ? narrowGauge(rows, centres) : wideGauge(rows, centres, setting);
}

/** Bounds on the distance between two centres, in the units of a gauge's estimates. */
export interface CentreMetric {
  atLeast(a: Float64Array, b: Float64Array): number;
  atMost(a: Float64Array, b: Float64Array): number;
}

export function centreMetric({ rows, distance }: Problem): CentreMetric {
  const within = (error: number, between: (a: Float64Array, b: Float64Array) => number): CentreMetric => ({
    atLeast: (a, b) => between(a, b) * (1 - ROUNDING) - error,
    atMost: (a, b) => between(a, b) * (1 + ROUNDING) + error,
  });
  if (distance === 'angle') return within(angleError(rows.dimensions), angleBetween);
  if (distance === 'euclidean') return within(UNDERFLOW, (a, b) => Math.sqrt(squaredDistance(a, 0, b)));
  const { kernel, bind, metric } = restoreDistance(distance);
  return within(metric?.error ?? 0, (a, b) => kernel?.(a, 0, b, 0, a.length) ?? bind(columnOf(a), columnOf(b))(0, 0));
}

const columnOf = (values: Float64Array): DenseColumn => ({ type: 'dense', size: 1, dimensions: values.length, values });

function generalGauge(rows: Rows, centres: readonly Float64Array[], distance: DistanceFunction): Gauge {
  const measures: Measure[] = [];
  const results = new Float64Array(centres.length);
  const cost = (id: number, centre: number): number => measures[centre](0, id);
  return {
    relativeError: ROUNDING,
    costOfAll: centres.length,
    refresh: (centre) => void (measures[centre] = distance.bind(columnOf(centres[centre]), rows)),
    absoluteError: () => distance.metric?.error ?? 0,
    cost,
    estimate: cost,
    estimates(id) {
      for (let centre = 0; centre < results.length; centre++) results[centre] = cost(id, centre);
      return results;
    },
  };
}
