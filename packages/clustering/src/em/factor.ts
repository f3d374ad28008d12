import type { DenseColumn, SparseColumn } from '@kdd/core';
import { rowReader } from '@kdd/distance';
import { rowStart, type CovarianceShape } from './gaussian.js';

/** A feature that the others explain up to this share of its variance is their function, but for rounding. */
const LEAST_OWN_SHARE = 1e-9;
/** The least variance, in units of a feature's squared resolution. */
const LEAST_VARIANCE = 1e-6;
const ROWS_FOR_RESOLUTION = 1000;
const VALUES_FOR_RESOLUTION = 2 ** 22;

/**
 * Per feature, the variance below which a Gaussian has collapsed. It follows from the usual gap between the
 * feature's values, since their variance would let one far-off row blur every cluster.
 */
export function varianceFloors(data: DenseColumn | SparseColumn): Float64Array {
  const { size, dimensions } = data;
  const count = Math.min(size, ROWS_FOR_RESOLUTION, Math.ceil(VALUES_FOR_RESOLUTION / dimensions));
  const rowAt = rowReader(data);
  const sample = Array.from({ length: count }, (_, i) => rowAt(Math.floor((i * size) / count)).slice());
  const column = new Float64Array(count);
  return new Float64Array(dimensions).map((_, feature) => {
    for (let i = 0; i < count; i++) column[i] = sample[i][feature];
    column.sort();
    const gaps = column.map((value, i) => (i > 0 ? value - column[i - 1] : 0)).filter((gap) => gap > 0);
    const resolution = gaps.length > 0 ? gaps.sort()[(gaps.length - 1) >> 1] : 1;
    return Math.max(1e-300, LEAST_VARIANCE * resolution ** 2);
  });
}

export interface Geometry {
  readonly shape: CovarianceShape;
  readonly dimensions: number;
  readonly checkpoint: () => Promise<void>;
}

/** Adds to the diagonal what a singular covariance lacks, and says whether it did. Others stay as they are. */
export async function widenIfSingular(
  covariance: Float64Array,
  floors: Float64Array,
  geometry: Geometry,
): Promise<boolean> {
  let widened = false;
  if (geometry.shape === 'full') {
    await cholesky(covariance, geometry, (pivot, i) => {
      const least = Math.max(floors[i], LEAST_OWN_SHARE * covariance[rowStart(i) + i]);
      if (pivot >= least) return pivot;
      covariance[rowStart(i) + i] += least - pivot;
      widened = true;
      return least;
    });
    return widened;
  }
  const common = geometry.shape === 'spherical' ? floors.reduce((a, b) => Math.min(a, b)) : undefined;
  covariance.forEach((variance, i) => {
    covariance[i] = Math.max(variance, common ?? floors[i]);
    widened ||= covariance[i] > variance;
  });
  return widened;
}

/**
 * Writes the map that turns the Gaussian into a standard one, laid out as its covariance is, and returns the log of
 * that map's determinant. It is not finite unless the covariance is positive definite.
 */
export async function whiten(covariance: Float64Array, into: Float64Array, geometry: Geometry): Promise<number> {
  let logDeterminant = 0;
  if (geometry.shape !== 'full') {
    covariance.forEach((variance, i) => (logDeterminant += Math.log((into[i] = 1 / Math.sqrt(variance)))));
    return logDeterminant;
  }
  const root = await cholesky(covariance, geometry, (pivot) => pivot);
  into.fill(0);
  for (let i = 0; i < geometry.dimensions; i++) {
    logDeterminant += Math.log(invertRow(root, into, i));
    if (i % ROWS_PER_PAUSE === 0) await geometry.checkpoint();
  }
  return logDeterminant;
}

const ROWS_PER_PAUSE = 16;

/** `settle` gets what is left of a feature's variance after those before it, and returns what to use. */
async function cholesky(
  covariance: Float64Array,
  { dimensions, checkpoint }: Geometry,
  settle: (pivot: number, feature: number) => number,
): Promise<Float64Array> {
  const root = covariance.slice();
  for (let i = 0; i < dimensions; i++) {
    root[rowStart(i) + i] = Math.sqrt(settle(eliminateRow(root, i), i));
    if (i % ROWS_PER_PAUSE === 0) await checkpoint();
  }
  return root;
}

/** Turns row `i` left of the diagonal into that of the Cholesky factor, and returns its pivot. */
function eliminateRow(root: Float64Array, i: number): number {
  const row = rowStart(i);
  for (let j = 0; ; j++) {
    const above = rowStart(j);
    let rest = root[row + j];
    for (let m = 0; m < j; m++) rest -= root[row + m] * root[above + m];
    if (j === i) return rest;
    root[row + j] = rest / root[above + j];
  }
}

/** Computes row `i` of the inverse from those above it, and returns its diagonal entry. */
function invertRow(root: Float64Array, inverse: Float64Array, i: number): number {
  const row = rowStart(i);
  const diagonal = 1 / root[row + i];
  for (let j = 0; j < i; j++) {
    const above = rowStart(j);
    const factor = root[row + j] * diagonal;
    for (let m = 0; m <= j; m++) inverse[row + m] -= factor * inverse[above + m];
  }
  return (inverse[row + i] = diagonal);
}
