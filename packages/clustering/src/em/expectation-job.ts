import type { DenseColumn, IdRange, Job, SparseColumn } from '@kdd/core';
import { rowReader } from '@kdd/distance';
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

class Expectation {
  private readonly dimensions: number;
  private readonly full: boolean;
  private readonly rowAt: (id: number) => Float64Array;
  private readonly offset: Float64Array;
  private readonly shares: Float64Array;

  constructor(private readonly work: ExpectationWork) {
    this.dimensions = work.data.dimensions;
    this.full = work.shape === 'full';
    this.rowAt = rowReader(work.data);
    this.offset = new Float64Array(this.dimensions);
    this.shares = new Float64Array(work.k);
  }

  addRows(start: number, end: number, moments: Moments): void {
    const { k, hard, clusterOf, probabilities } = this.work;
    const { shares } = this;
    for (let id = start; id < end; id++) {
      const row = this.rowAt(id);
      const best = (clusterOf[id] = this.findLogDensities(row, clusterOf[id]));
      const highest = shares[best];
      let total = 0;
      for (let c = 0; c < k; c++) {
        total += shares[c] = c === best ? 1 : shares[c] < highest - NEGLIGIBLE ? 0 : Math.exp(shares[c] - highest);
      }
      moments[moments.length - 1] += total === 1 ? highest : highest + Math.log(total);
      for (let c = 0; c < k; c++) {
        shares[c] /= total;
        if (hard ? c === best : shares[c] > 0) this.addRow(row, c, hard ? 1 : shares[c], moments);
      }
      probabilities?.set(shares, id * k);
    }
  }

  /** Fills `shares` with log densities, and returns the first highest. A good guess lets the others give up early. */
  private findLogDensities(row: Float64Array, guess: number): number {
    const { k, peaks } = this.work;
    const { shares } = this;
    let best = guess;
    shares[guess] = peaks[guess] - this.squaredDistance(row, guess, Infinity) / 2;
    for (let c = 0; c < k; c++) {
      if (c === guess) continue;
      const limit = 2 * (peaks[c] - shares[best] + NEGLIGIBLE + 1);
      shares[c] = peaks[c] - this.squaredDistance(row, c, limit) / 2;
      if (shares[c] > shares[best] || (shares[c] === shares[best] && c < best)) best = c;
    }
    return best;
  }

  /** Mahalanobis's, or else any part of it that passes `limit`. */
  private squaredDistance(row: Float64Array, c: number, limit: number): number {
    const { means, whiteners } = this.work;
    const { dimensions, offset } = this;
    const mean = c * dimensions;
    let total = 0;
    if (this.full) {
      for (let i = 0, at = (mean * (dimensions + 1)) / 2; i < dimensions && total <= limit; i++) {
        offset[i] = row[i] - means[mean + i];
        let standard = 0;
        for (let j = 0; j <= i; j++) standard += whiteners[at++] * offset[j];
        total += standard * standard;
      }
    } else {
      for (let i = 0; i < dimensions && total <= limit; i++) {
        const standard = (row[i] - means[mean + i]) * whiteners[mean + i];
        total += standard * standard;
      }
    }
    return total < LARGEST_DISTANCE ? total : LARGEST_DISTANCE;
  }

  private addRow(row: Float64Array, c: number, share: number, moments: Moments): void {
    const { means, shape } = this.work;
    const { dimensions, offset, full } = this;
    const first = c * momentsLength(shape, dimensions);
    moments[first] += share;
    for (let i = 0, at = first + 1 + dimensions; i < dimensions; i++) {
      const weighted = share * (offset[i] = row[i] - means[c * dimensions + i]);
      moments[first + 1 + i] += weighted;
      for (let j = full ? 0 : i; j <= i; j++) moments[at++] += weighted * offset[j];
    }
  }
}

/** The E step on a range of rows, and in the same pass the sums of the M step. */
export const expectationJob: Job<ExpectationWork, IdRange, Moments> = {
  name: 'em-expectation',
  prepare(work, { checkpoint }) {
    const expectation = new Expectation(work);
    const length = work.k * momentsLength(work.shape, work.data.dimensions);
    const slice = Math.ceil(PRODUCTS_PER_PAUSE / length);
    return async ({ start, end }) => {
      const moments = new Float64Array(length + 1);
      for (let from = start; from < end; from += slice) {
        if (from > start) await checkpoint();
        expectation.addRows(from, Math.min(end, from + slice), moments);
      }
      return moments;
    };
  },
};
