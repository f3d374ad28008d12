import {
  clustering,
  FeatureVector,
  KddError,
  positionsOfLargest,
  sequence,
  sum,
  type ClusteringResult,
  type Result,
  type StopReason,
} from '@kdd/core';
import * as z from 'zod';
import { matchByName } from '../spherical/by-name.js';
import { spreadOut } from '../spherical/rows.js';
import type { Input } from './input.js';
import type { Fit, Split } from './problem.js';

/** The model of a k-means cluster. */
export interface KMeansModel {
  /** The centre, with one value per feature. */
  readonly mean: readonly number[];
  /** The sum of the squared Euclidean distances of the cluster's rows from its centre. */
  readonly squaredError: number;
  /** For sparse data: the 10 features that are largest in the mean, whatever their sign. */
  readonly topFeatures?: readonly string[];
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
  /** From bisecting k-means: the cuts in order. The first half kept the cluster's number, and the second got the next. */
  readonly splits?: readonly { readonly cluster: number; readonly means: readonly (readonly number[])[] }[];
}

export function kMeansResult(input: Input, fit: Fit, features: readonly string[]): KMeansResult {
  const { centres, squaredErrors, iterations, stopReason, variant, noiseBeyond, splits } = fit;
  const models = centres.map((centre, cluster) => ({
    mean: Array.from(centre),
    squaredError: squaredErrors[cluster],
    ...(input.vectors.type === 'sparse' && { topFeatures: topFeaturesOf(centre, features) }),
  }));
  return {
    ...clustering(input, fit.clusterOf, models),
    objective: sum(squaredErrors),
    iterations,
    stopReason,
    features,
    ...(variant !== undefined && { variant }),
    ...(noiseBeyond !== undefined && { noiseBeyond }),
    ...(splits && {
      splits: splits.map((split) => ({
        cluster: split.cluster,
        means: split.centres.map((centre) => Array.from(centre)),
      })),
    }),
  };
}

const TOP_FEATURES = 10;

const topFeaturesOf = (centre: Float64Array, features: readonly string[]): string[] =>
  positionsOfLargest(centre.map(Math.abs), TOP_FEATURES)
    .filter((feature) => centre[feature] !== 0)
    .map((feature) => features[feature]);

/** What a fit goes on from. */
export interface Resumption {
  readonly resumed: readonly Float64Array[];
  readonly resumedSplits?: readonly Split[];
}

/** The centres of an earlier result, which may come from a file, over other features. These are matched by name; a new one is 0. */
export function resumptionOf(result: Result, features: readonly string[]): Resumption {
  const names = z.object({ features: z.array(z.string()) }).safeParse(result).data?.features ?? features;
  const mean = z.array(z.number()).length(names.length);
  const { data } = z
    .object({
      clusters: z.array(z.object({ mean })).min(1),
      splits: z.array(z.object({ cluster: z.int().min(0), means: z.array(mean).length(2) })).optional(),
    })
    .refine(
      ({ splits, clusters }) =>
        !splits || (splits.length === clusters.length - 1 && splits.every(({ cluster }, cut) => cluster <= cut)),
    )
    .safeParse(result);
  if (!data) {
    throw new KddError('KDD_STORAGE', 'The model does not hold the centres of k-means.', {
      remedy: 'Fit it again, with a variant of k-means.',
    });
  }
  const all = sequence(names.length);
  const matched = (means: readonly number[][]): Float64Array[] => {
    const vectors = means.map((values) => new FeatureVector(names, all, values));
    return matchByName(vectors, features).map((vector) => spreadOut(vector, features.length));
  };
  return {
    resumed: matched(data.clusters.map((cluster) => cluster.mean)),
    resumedSplits: data.splits?.map(({ cluster, means }) => ({ cluster, centres: matched(means) })),
  };
}
