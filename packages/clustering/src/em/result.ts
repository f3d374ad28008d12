import { clustering, KddError, perInputRow, type ClusteringResult, type Result, type RowMapping } from '@kdd/core';
import * as z from 'zod';
import type { Expected } from './expectation.js';
import { covarianceLength, rowStart, type CovarianceShape, type Gaussian } from './gaussian.js';

/** The model of a Gaussian cluster. */
export interface GaussianModel {
  /** Its share of the mixture. */
  readonly weight: number;
  readonly mean: readonly number[];
  /** Of a full Gaussian: the matrix, row by row. */
  readonly covariance?: readonly (readonly number[])[];
  /** Of a diagonal or spherical Gaussian: one per feature. */
  readonly variances?: readonly number[];
}

/** What EM returns. */
export interface EMResult extends ClusteringResult<GaussianModel> {
  /** The mean log-likelihood per row; larger is better. */
  readonly objective: number;
  /** The Bayesian information criterion, which weighs the likelihood against the parameters; smaller is better. */
  readonly bic: number;
  /** The names of the values of each `mean`. */
  readonly features: readonly string[];
  /** With `soft`, per input row: its probability of belonging to each cluster, or `null` if it was left out. */
  readonly probabilities?: readonly (readonly number[] | null)[];
}

export function mixtureResult(
  input: RowMapping,
  { mixture, expected }: { readonly mixture: readonly Gaussian[]; readonly expected: Expected },
  { shape, features }: { readonly shape: CovarianceShape; readonly features: readonly string[] },
): EMResult {
  const { clusterOf, probabilities, logLikelihood } = expected;
  const [k, size, dimensions] = [mixture.length, clusterOf.length, features.length];
  const parameters = k * (1 + dimensions + (shape === 'spherical' ? 1 : covarianceLength(shape, dimensions))) - 1;
  const models = mixture.map((gaussian) => modelOf(gaussian, shape));
  return {
    ...clustering(input, clusterOf, models),
    objective: logLikelihood,
    bic: parameters * Math.log(size) - 2 * size * logLikelihood,
    features,
    ...(probabilities && {
      probabilities: perInputRow(input, (id) => Array.from(probabilities.subarray(id * k, (id + 1) * k))),
    }),
  };
}

function modelOf({ weight, mean: centre, covariance }: Gaussian, shape: CovarianceShape): GaussianModel {
  const mean = Array.from(centre);
  if (shape !== 'full') return { weight, mean, variances: Array.from(covariance) };
  const entry = (i: number, j: number): number => covariance[rowStart(Math.max(i, j)) + Math.min(i, j)];
  return { weight, mean, covariance: mean.map((_, i) => mean.map((_, j) => entry(i, j))) };
}

/** The mixture of an earlier result, which may have come from a file. */
export function mixtureOf(result: Result, shape: CovarianceShape, dimensions: number): Gaussian[] {
  const vector = z.array(z.number()).length(dimensions);
  const common = z.object({ weight: z.number().min(0).max(1), mean: vector });
  const cluster =
    shape === 'full'
      ? common.extend({ covariance: z.array(vector).length(dimensions) })
      : common.extend({ variances: vector });
  const clusters = z.object({ clusters: z.array(cluster) }).safeParse(result).data?.clusters;
  if (!clusters?.some(({ weight }) => weight > 0)) {
    throw new KddError('KDD_STORAGE', `The model has no ${shape} Gaussian for each cluster.`, {
      remedy: 'Use the -em.model that made it, or fit it again.',
    });
  }
  return clusters.map((model) => ({
    weight: model.weight,
    mean: Float64Array.from(model.mean),
    covariance: Float64Array.from(
      'variances' in model ? model.variances : model.covariance.flatMap((row, i) => row.slice(0, i + 1)),
    ),
  }));
}
