import type { FeatureVector } from '../feature-vector.js';
import { perInputRow, type Result, type RowMapping } from './result.js';

/** The assignment of a row that belongs to no cluster. */
export const NOISE = -1;

/** Why an iterative method ended: nothing changed, the gain fell to the threshold, or the rounds ran out. */
export type StopReason = 'converged' | 'threshold' | 'iteration-limit';

/** A cluster's size, and the parts of a model that writers know how to show. An algorithm may add its own. */
export interface Cluster {
  readonly size: number;
  /** The centre of a k-means or Gaussian cluster, one value per feature. */
  readonly mean?: readonly number[];
  /** The input row, from 0, that stands for a k-medoids cluster. */
  readonly medoidRow?: number;
  /** The direction of a spherical or ellipsoidal cluster, of length 1. */
  readonly centroid?: FeatureVector;
  /** The feature weights of an ellipsoidal cluster, which sum to 1. */
  readonly weights?: FeatureVector;
  /** The features that mark the cluster most, strongest first. */
  readonly topFeatures?: readonly string[];
  /** The input rows, from 0, that fit the cluster best, best first. */
  readonly typicalRows?: readonly number[];
}

/** A partition of the input's rows. */
export interface ClusteringResult<Model extends object = object> extends Result {
  readonly kind: 'clustering';
  /** Per input row: its index in `clusters`, −1 for noise, or `null` if it was left out. */
  readonly assignment: readonly (number | null)[];
  /** Per input row, if the input has ids. */
  readonly ids?: readonly string[];
  readonly clusters: readonly (Cluster & Model)[];
  readonly objective?: number;
  readonly iterations?: number;
  readonly stopReason?: StopReason;
}

/**
 * Builds a clustering from each object's cluster number, −1 being noise.
 * With `models` there is one cluster for each of them, empty or not.
 */
export function clustering<Model extends object = object>(
  objects: RowMapping,
  clusterOf: ArrayLike<number>,
  models?: readonly Model[],
): ClusteringResult<Model> {
  const sizes: number[] = models?.map(() => 0) ?? [];
  for (let id = 0; id < clusterOf.length; id++) {
    while (sizes.length <= clusterOf[id]) sizes.push(0);
    if (clusterOf[id] !== NOISE) sizes[clusterOf[id]]++;
  }
  return {
    kind: 'clustering',
    assignment: perInputRow(objects, (id) => clusterOf[id]),
    ...(objects.source.ids && { ids: objects.source.ids }),
    clusters: sizes.map((size, cluster) => ({ size, ...models?.[cluster] }) as Cluster & Model),
  };
}

/** Whether a result is a clustering. */
export const isClusteringResult = (result: Result): result is ClusteringResult => result.kind === 'clustering';
