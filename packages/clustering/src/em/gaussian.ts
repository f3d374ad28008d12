/** Which covariances a Gaussian may have: any, those of independent features, or one variance for all. */
export type CovarianceShape = 'full' | 'diagonal' | 'spherical';

/** One component of a mixture. */
export interface Gaussian {
  readonly weight: number;
  readonly mean: Float64Array;
  /** If full, the lower triangle row by row; else one variance per feature. */
  readonly covariance: Float64Array;
}

/** Where row `i` of a lower triangle starts, which is also the length of the rows before it. */
export const rowStart = (i: number): number => (i * (i + 1)) / 2;

export const covarianceLength = (shape: CovarianceShape, dimensions: number): number =>
  shape === 'full' ? rowStart(dimensions) : dimensions;

export function identity(shape: CovarianceShape, dimensions: number): Float64Array {
  const covariance = new Float64Array(covarianceLength(shape, dimensions));
  for (let i = 0; i < dimensions; i++) covariance[shape === 'full' ? rowStart(i) + i : i] = 1;
  return covariance;
}
