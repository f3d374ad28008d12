import { createGaussianTile, type GaussianTile } from '@kdd/compute';
import type { DenseColumn, IdRange, Job, SparseColumn } from '@kdd/core';
import { covarianceLength, type CovarianceShape } from './gaussian.js';

/** The data, the current mixture and the per-row outputs, all in memory that threads share. */
export interface ExpectationWork {
  readonly data: DenseColumn | SparseColumn;
  readonly shape: CovarianceShape;
  readonly k: number;
  /** Each row counts for its likeliest component alone. */
  readonly hard: boolean;
  readonly means: Float64Array;
  readonly whiteners: Float64Array;
  /** The log of each component's weighted density at its mean. */
  readonly peaks: Float64Array;
  readonly clusterOf: Uint32Array;
  /** k for each row, if they are wanted. */
  readonly probabilities?: Float64Array;
}

/**
 * Sums over rows. Per component: its shares of them, their weighted offsets from its mean, and the products of those,
 * laid out as a covariance. Offsets keep the digits that raw values lose far from the origin. Last, the log-likelihood.
 */
export type Moments = Float64Array;

export const momentsLength = (shape: CovarianceShape, dimensions: number): number =>
  1 + dimensions + covarianceLength(shape, dimensions);

/** A component whose log density is this far below the best has a share that vanishes beside 1. */
const NEGLIGIBLE = 40;
/** Keeps the density of an absurdly distant row comparable. */
const LARGEST_DISTANCE = 1e290;
const PRODUCTS_PER_PAUSE = 2 ** 21;

/** The E step on a range of rows, and in the same pass the sums of the M step. */
export const expectationJob: Job<ExpectationWork, IdRange, Moments> = {
  name: 'em-expectation',
  prepare(work, { checkpoint }) {
    const tile = createGaussianTile(work.data, { k: work.k, full: work.shape === 'full' });
    const { capacity } = tile;
    const tilesPerPause = Math.ceil(PRODUCTS_PER_PAUSE / (capacity * tile.moments.length));
    return async ({ start, end }) => {
      tile.means.set(work.means);
      tile.whiteners.set(work.whiteners);
      tile.moments.fill(0);
      let logLikelihood = 0;
      for (let first = start, tiles = 1; first < end; first += capacity, tiles++) {
        const count = Math.min(capacity, end - first);
        tile.measure(first, count);
        logLikelihood += shareOut(work, tile, { start: first, end: first + count });
        tile.accumulate(count);
        if (tiles % tilesPerPause === 0) await checkpoint();
      }
      const moments = new Float64Array(tile.moments.length + 1);
      moments.set(tile.moments);
      moments[tile.moments.length] = logLikelihood;
      return moments;
    };
  },
};

/** Turns the tile's distances into each component's share of each row, and returns the rows' log-likelihood. */
function shareOut(work: ExpectationWork, { table, capacity }: GaussianTile, { start, end }: IdRange): number {
  const { k, hard, peaks, clusterOf, probabilities } = work;
  let logLikelihood = 0;
  for (let id = start, row = 0; id < end; id++, row++) {
    let best = 0;
    let highest = -Infinity;
    for (let c = 0, at = row; c < k; c++, at += capacity) {
      const density = (table[at] = peaks[c] - (table[at] < LARGEST_DISTANCE ? table[at] : LARGEST_DISTANCE) / 2);
      if (density <= highest) continue;
      highest = density;
      best = c;
    }
    let total = 0;
    for (let c = 0, at = row; c < k; c++, at += capacity) {
      const gap = table[at] - highest;
      total += table[at] = gap === 0 ? 1 : gap < -NEGLIGIBLE ? 0 : Math.exp(gap);
    }
    for (let c = 0, at = row, scale = 1 / total; c < k; c++, at += capacity) {
      if (probabilities) probabilities[id * k + c] = table[at] * scale;
      table[at] = hard ? Number(c === best) : table[at] * scale;
    }
    clusterOf[id] = best;
    logLikelihood += total === 1 ? highest : highest + Math.log(total);
  }
  return logLikelihood;
}
