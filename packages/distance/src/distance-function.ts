import type { Column, DenseColumn } from '@kdd/core';

/** Compares object `a` of one column with object `b` of another, or of the same. It allocates nothing. */
export type Measure = (a: number, b: number) => number;

/** Compares the `length` values from `x[i]` on with those from `y[j]` on. */
export type DenseKernel = (x: Float64Array, i: number, y: Float64Array, j: number, length: number) => number;

/** How a distance relates to a metric. */
export interface MetricView {
  /** An increasing function of the distance for which the triangle inequality holds. */
  readonly of: (distance: number) => number;
  /** How far rounding can move one value of `of`, besides a relative 1e-12. Pruning must leave room for both. */
  readonly error: number;
}

/**
 * Says that a distance is (Σ wᵢ·|xᵢ − yᵢ|^p)^(1/p). For p = 1, 2 and ∞ without weights, a loop over the features in
 * rising order (`sum += d * d`, then `Math.sqrt`) gives the very same bits. For the others, call `kernel`.
 */
export interface MinkowskiNorm {
  readonly p: number;
  /** The root is not taken. Only with p = 2. */
  readonly squared?: boolean;
  readonly weights?: readonly number[];
}

/** Lets a Euclidean index find candidates, which the distance itself then confirms. */
export interface EuclideanEmbedding {
  /** One point per object: for the cosine, its direction. */
  readonly embed: (column: DenseColumn) => DenseColumn;
  /** Objects at most `distance` apart have points at most this far apart, rounding included. */
  readonly reach: (distance: number) => number;
}

/** What an index may assume of a distance, besides that it is symmetric, never negative and never NaN. */
export interface DistanceProperties {
  /** Whether the triangle inequality holds for the distance as it is. */
  readonly isMetric?: boolean;
  /** Present for every metric, and for what grows with one, such as the squared Euclidean distance and the cosine. */
  readonly metric?: MetricView;
  readonly minkowski?: MinkowskiNorm;
  readonly embedding?: EuclideanEmbedding;
  /** The distance on raw dense values, with the same bits as `bind` gives. */
  readonly kernel?: DenseKernel;
  /** Never more than the distance from `x` to any point in a box: `length` minima from `y[j]` on, then the maxima. */
  readonly toBox?: DenseKernel;
}

/** A distance without its definition and options: all that a worker thread has of it. */
export interface DistanceFunction extends DistanceProperties {
  /**
   * Prepares to compare objects of `left` with those of `right`, in any mix of storages.
   * It is quickest with the data on the right, and `a` changing less often than `b`.
   * What is learnt about `right` is kept for later calls, so that column must never change.
   */
  readonly bind: (left: Column, right: Column) => Measure;
}

export const IDENTITY_METRIC: MetricView = { of: (distance) => distance, error: 0 };

/** The properties of a distance that obeys the triangle inequality. */
export const METRIC: DistanceProperties = { isMetric: true, metric: IDENTITY_METRIC };

/** Whether a distance is the plain Euclidean one, or its square. */
export function isEuclidean({ minkowski }: DistanceProperties): boolean {
  return minkowski?.p === 2 && !minkowski.weights;
}
