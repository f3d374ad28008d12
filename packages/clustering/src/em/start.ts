import { KddError, plural, type Result, type RunContext } from '@kdd/core';
import type { AlgorithmContext } from '@kdd/database';
import { rowReader, SquaredEuclideanDistance } from '@kdd/distance';
import type { Initialization } from '../initialization/initialization.js';
import { planStarts } from '../initialization/plan-starts.js';
import type { SeedingSpace } from '../initialization/seeding.js';
import { centresOf } from '../initialization/start.js';
import { KMeans } from '../kmeans/k-means.js';
import { withExpectation, type ExpectationRequest } from './expectation.js';
import { identity, type Gaussian } from './gaussian.js';
import { maximize } from './maximization.js';
import { mixtureOf, type EMResult } from './result.js';

/** What is known of each component at the start: its mean at least. */
export type MixtureStart = readonly (Partial<Gaussian> & Pick<Gaussian, 'mean'>)[];

/** The earlier mixture or, if the features have changed, just its means. They are matched by name; a new one is 0. */
export function resumedFrom(
  previous: Result,
  { data, shape, k }: ExpectationRequest,
  features: readonly string[],
): MixtureStart {
  const { features: listed } = previous as Partial<EMResult>;
  const before: readonly unknown[] = Array.isArray(listed) ? listed : features;
  const mixture = mixtureOf(previous, shape, before.length);
  if (mixture.length !== k) {
    const problem = `k is ${k}, but the result to go on from has ${plural(mixture.length, 'Gaussian')}.`;
    throw new KddError('KDD_PARAMETER', problem, { remedy: 'Use the k that made it.' });
  }
  if (before.length === features.length && before.every((name, at) => name === features[at])) {
    // A cluster that had died out gets the weight of one row, so that it can return.
    return mixture.map((gaussian) => ({ ...gaussian, weight: gaussian.weight || 1 / data.size }));
  }
  return mixture.map(({ mean }) => {
    const byName = new Map(before.map((name, at) => [name, mean[at]]));
    return { mean: Float64Array.from(features, (name) => byName.get(name) ?? 0) };
  });
}

/** Enough to find the groups; EM does the rest. */
const K_MEANS_PASSES = 30;

/**
 * Balls around the centres of k-means, as wide as its clusters. Under the covariance of all rows, groups are least
 * apart along the very directions that part them, and EM often ends far from them.
 */
export async function kMeansStart(
  { data, shape, k }: ExpectationRequest,
  initialization: Initialization,
  context: AlgorithmContext,
): Promise<MixtureStart> {
  const kMeans = KMeans({ k, initialization, maxIterations: K_MEANS_PASSES, restarts: 1 });
  const { clusters, objective } = await kMeans.run({ ...context, note: context.debug, warn: context.debug });
  const variance = Math.max(1e-300, objective / (data.size * data.dimensions));
  const covariance = identity(shape, data.dimensions).map((value) => value * variance);
  return clusters.map(({ mean }) => ({ mean: Float64Array.from(mean), covariance }));
}

/** The chosen centres as they are. */
export async function plainStart(
  { data, k }: ExpectationRequest,
  initialization: Initialization,
  { random, checkpoint, forEach }: RunContext,
): Promise<MixtureStart> {
  const measure = SquaredEuclideanDistance().bind(data, data);
  const space: SeedingSpace = {
    k,
    data,
    checkpoint,
    async costsTo(centre, ids) {
      const costs = new Float64Array(ids?.length ?? data.size);
      await forEach('First centres', costs.length, (at) => (costs[at] = measure(centre, ids ? ids[at] : at)));
      return costs;
    },
  };
  const [start] = await planStarts(initialization, { restarts: 1, space, random });
  const centres = await centresOf(start, space);
  const rowAt = rowReader(data);
  const means = 'ids' in centres ? centres.ids.map((id) => rowAt(id).slice()) : centres.vectors;
  return means.map((mean) => ({ mean }));
}

/** The covariance of all rows, shrunk so that k components have the volume of the whole. */
export function firstCovariance({ data, shape, k }: ExpectationRequest, context: RunContext): Promise<Float64Array> {
  const { size, dimensions } = data;
  return withExpectation({ data, shape, k: 1, hard: true, soft: false }, context, async (expect) => {
    const about = async (mean: Float64Array): Promise<Gaussian> => {
      const whole = { weight: 1, mean, covariance: identity(shape, dimensions) };
      return maximize(whole, (await expect([whole])).moments[0], { shape, size });
    };
    // The first row may be far off, and sums about it too coarse for more than the mean.
    const { mean } = await about(rowReader(data)(0));
    return (await about(mean)).covariance.map((value) => value * k ** (-2 / dimensions));
  });
}
