import { mean } from '@kdd/core';
import type { Moments } from './expectation-job.js';
import type { CovarianceShape, Gaussian } from './gaussian.js';

export interface Estimator {
  readonly shape: CovarianceShape;
  /** The number of rows. */
  readonly size: number;
  /** An inverse Wishart prior on the covariance, after Fraley and Raftery; theirs has strength 1. */
  readonly prior?: { readonly strength: number; readonly scale: Float64Array };
}

/** The M step for one component. One that has no share in any row stays as it was, with weight 0. */
export function maximize(before: Gaussian, moments: Moments, { shape, size, prior }: Estimator): Gaussian {
  const rows = moments[0];
  if (rows === 0) return { ...before, weight: 0 };
  const dimensions = before.mean.length;
  const shift = moments.subarray(1, 1 + dimensions).map((total) => total / rows);
  const covariance = moments.slice(1 + dimensions);
  const strength = prior?.strength ?? 0;
  const divisor = rows + strength * (2 * dimensions + 4);
  for (let i = 0, at = 0; i < dimensions; i++) {
    for (let j = shape === 'full' ? 0 : i; j <= i; j++, at++) {
      const scatter = covariance[at] - rows * shift[i] * shift[j];
      covariance[at] = (scatter + (prior ? strength * prior.scale[at] : 0)) / divisor;
    }
  }
  if (shape === 'spherical') covariance.fill(mean(covariance));
  return { weight: rows / size, mean: before.mean.map((value, i) => value + shift[i]), covariance };
}
