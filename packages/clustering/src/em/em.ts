import { listSome, plural, requireMemory, type Logger } from '@kdd/core';
import { anyVectors, defineAlgorithm } from '@kdd/database';
import { componentOption, option } from '@kdd/parameters';
import * as z from 'zod';
import { requireDistinctRows } from '../distinct-rows.js';
import { GreedyKMeansPlusPlus } from '../initialization/greedy-k-means-plus-plus.js';
import { initializationKind } from '../initialization/initialization.js';
import { openInput } from '../kmeans/input.js';
import { withExpectation, type ExpectationRequest } from './expectation.js';
import { fitMixture } from './fit.js';
import { mixtureKind, MultivariateGaussianModelFactory } from './models.js';
import { mixtureOf, mixtureResult, type EMResult } from './result.js';
import { kMeansStart, plainStart, resumedFrom } from './start.js';

/** A result lists each, and a round keeps several copies. */
const MOST_COVARIANCE_BYTES = 2 ** 27;

/** Fits a mixture of Gaussians by expectation-maximisation. */
export const EM = defineAlgorithm({
  name: 'clustering.em.EM',
  aliases: ['gmm', 'GaussianMixture'],
  summary: 'Fits a mixture of Gaussians by expectation-maximisation, and gives each row to the likeliest.',
  description:
    'The objective is the mean log-likelihood per row. A covariance is widened only if it is singular, with a ' +
    'warning. A component that loses every row keeps its place, with weight 0. In a stream, each batch starts ' +
    'from the mixture of the batch before.',
  reference:
    'Dempster, Laird and Rubin, Maximum Likelihood from Incomplete Data via the EM Algorithm, Journal of the Royal ' +
    'Statistical Society B 39, 1977.',
  cost: 'Time for each round: rows × k × features, zeros included, and × features again with full covariances. Memory: linear in the data, plus the covariances, and rows × k with -em.soft.',
  input: anyVectors,
  options: {
    k: option('em.k', z.int().min(1), 'Number of Gaussians.'),
    model: componentOption('em.model', {
      kind: mixtureKind,
      default: MultivariateGaussianModelFactory,
      help: 'The covariances: full, diagonal or spherical.',
    }),
    initialization: componentOption('em.centers', {
      kind: initializationKind,
      default: GreedyKMeansPlusPlus,
      aliases: ['em.init'],
      help: 'How the first means are chosen.',
    }),
    kMeans: option(
      'em.kmeans',
      z.boolean().optional(),
      'Run k-means from those means first. By default it is done if they are chosen at random.',
    ),
    delta: option('em.delta', z.number().min(0).default(1e-7), 'Stop when the objective changes by at most this.'),
    minIterations: option('em.miniter', z.int().min(0).default(1), 'Fewest rounds.'),
    maxIterations: option('em.maxiter', z.int().min(0).default(0), 'Most rounds; 0 for no limit.', {
      aliases: ['kmeans.maxiter'],
    }),
    prior: option(
      'em.map.prior',
      z.number().min(0).max(1e9).default(0),
      "Strength of a prior that keeps covariances from collapsing: 0 for none, 1 for Fraley and Raftery's.",
    ),
    hard: option('em.hard', z.boolean().default(false), 'Estimate each Gaussian from its own rows alone.'),
    soft: option('em.soft', z.boolean().default(false), "Add each row's probabilities to the result."),
  },

  async run({ k, model: { shape }, initialization, kMeans, hard, soft, ...stopping }, context): Promise<EMResult> {
    const { previous, relation } = context;
    const features = relation.featureNames;
    const input = await openInput(undefined, context);
    const step = { data: input.vectors, shape, k, hard, soft };
    requireDistinctRows(input.vectors, input, { k, flag: 'em.k' });
    requireRoom(step);
    const freshStart = (kMeans ?? !initialization.deterministic) ? kMeansStart : plainStart;
    const start = previous ? resumedFrom(previous, step, features) : await freshStart(step, initialization, context);
    const fit = await fitMixture({ ...step, ...stopping, start }, context);
    const result = mixtureResult(input, fit, { shape, features });
    warnOfDegenerateClusters(result, fit.singular, context);
    return { ...result, iterations: fit.iterations, stopReason: fit.stopReason };
  },

  async predict({ model: { shape }, soft }, context): Promise<EMResult> {
    const features = context.relation.featureNames;
    const input = await openInput(undefined, context);
    const mixture = mixtureOf(context.fit, shape, features.length);
    const step = { data: input.vectors, shape, k: mixture.length, hard: true, soft };
    const expected = await withExpectation(step, context, (expect) => expect(mixture));
    return mixtureResult(input, { mixture, expected }, { shape, features });
  },
});

function requireRoom({ data: { dimensions }, shape, k }: ExpectationRequest): void {
  requireMemory({
    what: `${plural(k, `${shape} covariance`)} of ${plural(dimensions, 'feature')}`,
    bytes: 8 * k * dimensions * (shape === 'full' ? dimensions : 1),
    limit: MOST_COVARIANCE_BYTES,
    remedy: `Use ${shape === 'full' ? '-em.model diagonal' : 'a smaller k'}, or fewer features (-dbc.filter pca).`,
  });
}

function warnOfDegenerateClusters({ clusters }: EMResult, singular: readonly number[], { warn }: Logger): void {
  const named = (numbers: readonly number[]): string =>
    `${numbers.length === 1 ? 'cluster' : 'clusters'} ${listSome(numbers.map(String))}`;
  if (singular.length > 0) {
    warn(
      `The covariance of ${named(singular)} is singular and was widened, so the likelihood means little. ` +
        'Drop constant or dependent columns, use a smaller k, or try -em.map.prior 1.',
    );
  }
  const empty = [...clusters.keys()].filter((number) => clusters[number].size === 0);
  if (empty.length > 0) warn(`No row is likeliest in ${named(empty)}. Try a smaller k, or another -seed.`);
}
