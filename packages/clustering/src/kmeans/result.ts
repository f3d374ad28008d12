import {
  clustering,
  FeatureVector,
  isClustering,
  KddError,
  sequence,
  sum,
  type ClusteringResult,
  type Result,
  type RowMapping,
  type StopReason,
} from '@kdd/core';
import { matchByName } from '../spherical/by-name.js';
import { spreadOut } from '../spherical/rows.js';
import type { Fit } from './problem.js';

/** The model of a k-means cluster. */
export interface KMeansModel {
  /** The centre, with one value per feature. */
  readonly mean: readonly number[];
  /** The sum of the squared Euclidean distances of the cluster's rows from its centre. */
  readonly squaredError: number;
}

/** What every variant of k-means returns. */
export interface KMeansResult extends ClusteringResult<KMeansModel> {
  /** The squared error of all clusters; smaller is better. */
  readonly objective: number;
  /** The assignment passes of the run that gave this result, the first included. */
  readonly iterations: number;
  readonly stopReason: StopReason;
  /** The names of the values of each `mean`. */
  readonly features: readonly string[];
  /** From `KMeans`: the name of the variant that it chose. */
  readonly variant?: string;
  /** From k-means-- with a noise cluster: a row further than this from its centre is noise. Euclidean ones are squared. */
  readonly noiseBeyond?: number;
}

export function kMeansResult(input: RowMapping, fit: Fit, features: readonly string[]): KMeansResult {
  const { centres, squaredErrors, iterations, stopReason, variant, noiseBeyond } = fit;
  const models = centres.map((centre, cluster) => ({ mean: Array.from(centre), squaredError: squaredErrors[cluster] }));
  return {
    ...clustering(input, fit.clusterOf, models),
    objective: sum(squaredErrors),
    iterations,
    stopReason,
    features,
    ...(variant !== undefined && { variant }),
    ...(noiseBeyond !== undefined && { noiseBeyond }),
  };
}

/** The centres of an earlier result over other features, matched by name. A new feature is 0. */
export function centresOfResult(result: Result, features: readonly string[]): Float64Array[] {
  const { features: names = features } = result as Partial<KMeansResult>;
  const means = isClustering(result) ? result.clusters.map(({ mean }) => mean) : [];
  const usable = (mean: unknown): mean is number[] =>
    Array.isArray(mean) && mean.length === names.length && mean.every(Number.isFinite);
  if (means.length === 0 || !Array.isArray(names) || !means.every(usable)) {
    throw new KddError('KDD_STORAGE', 'The model has no usable mean for each cluster.', {
      remedy: 'Fit it again, with a variant of k-means.',
    });
  }
  const all = sequence(names.length);
  const vectors = means.map((mean) => new FeatureVector(names, all, mean));
  return matchByName(vectors, features).map((vector) => spreadOut(vector, features.length));
}
