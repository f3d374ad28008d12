import { NOISE, sum } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { membersOf } from '../spherical/rows.js';
import { iterate, type CreateStep } from './driver.js';
import { defineMethod, type Attempt } from './method.js';
import { bestCut, faultOfInner, halving, innerOption, innerStep, relabelled } from './nested.js';
import type { Fit } from './problem.js';
import { kMeansOptions, runStep } from './variant.js';

/** k-means that finds the number of clusters by the Bayesian information criterion. */
export const XMeans = defineMethod({
  name: 'clustering.kmeans.XMeans',
  aliases: ['x-means'],
  summary: 'k-means that finds the number of clusters: it splits those whose halves score a better BIC.',
  description: 'The criterion assumes round Gaussian clusters of one variance. Other shapes tend to be cut into many.',
  reference:
    'Pelleg and Moore, X-means: Extending K-means with Efficient Estimation of the Number of Clusters, ICML 2000.',
  cost: 'Time: one k-means, and three runs of 2-means on each cluster, for each round of splits. Memory: linear in the data, plus k × features.',
  options: {
    ...kMeansOptions,
    k: option('kmeans.k', z.int().min(1), 'Most clusters.'),
    minK: option('xmeans.k_min', z.int().min(1).default(2), 'Number of clusters to start with.'),
    variant: innerOption('xmeans.kmeans'),
  },
  check: (options) =>
    options.minK > options.k ? `-xmeans.k_min (${options.minK}) is above -k (${options.k}).` : faultOfInner(options),
  async fit({ k: mostK, minK, variant }, attempt) {
    const step = innerStep(variant);
    const { problem, context, resumed } = attempt;
    const scoreOf = (fit: Fit): number => informationOf(fit, problem.rows.dimensions);
    let fit = await runStep(step, { ...attempt, problem: { ...problem, k: resumed?.length ?? minK } });
    let best = fit;
    while (fit.centres.length < mostK) {
      const splits = await gainingSplits(fit, step, attempt);
      if (splits.length === 0) break;
      const start = [...fit.centres];
      for (const { cluster, halves } of splits.slice(0, mostK - start.length)) {
        start[cluster] = halves[0];
        start.push(halves[1]);
      }
      fit = await iterate(step, { problem: { ...problem, k: start.length }, start, context });
      if (scoreOf(fit) > scoreOf(best)) best = fit;
    }
    return best;
  },
  score: (fit) => informationOf(fit, fit.centres[0].length),
});

const TRIES = 3;

interface GainingSplit {
  readonly cluster: number;
  readonly halves: readonly Float64Array[];
  readonly gain: number;
}

/** The largest gain first. */
async function gainingSplits(fit: Fit, step: CreateStep, attempt: Attempt): Promise<GainingSplit[]> {
  const { dimensions } = attempt.problem.rows;
  const k = fit.centres.length;
  const splits: GainingSplit[] = [];
  for (const [cluster, ids] of clustersOf(fit).entries()) {
    const error = fit.squaredErrors[cluster];
    if (ids.length < 3 || error === 0) continue;
    const part = relabelled(halving(attempt, ids), k, cluster);
    const random = part.context.random('split');
    const spread = Math.sqrt(error / ids.length / dimensions) / 2;
    const cut = await bestCut(TRIES, () => {
      const shift = fit.centres[cluster].map(() => spread * random.gaussian());
      const start = [1, -1].map((side) => fit.centres[cluster].map((value, feature) => value + side * shift[feature]));
      return iterate(step, { ...part, start });
    });
    const gain = cut ? informationOf(cut, dimensions) - bayesianInformation([ids.length], error, dimensions) : 0;
    if (cut && gain > 0) splits.push({ cluster, halves: cut.centres, gain });
  }
  return splits.sort((a, b) => b.gain - a.gain || a.cluster - b.cluster);
}

/** An inner variant may have left rows out as noise. */
function clustersOf({ clusterOf, centres: { length: k } }: Fit): number[][] {
  const noiseLast = clusterOf.map((cluster) => (cluster === NOISE ? k : cluster));
  return membersOf(noiseLast, k + 1).slice(0, k);
}

function informationOf(fit: Fit, dimensions: number): number {
  const sizes = clustersOf(fit).map((ids) => ids.length);
  return bayesianInformation(sizes, sum(fit.squaredErrors), dimensions);
}

/** The log-likelihood under round Gaussians of one variance, less a penalty for their parameters. Larger is better. */
function bayesianInformation(sizes: readonly number[], squaredError: number, dimensions: number): number {
  const size = sum(sizes);
  const freedom = dimensions * (size - sizes.length);
  if (freedom <= 0) return -Infinity;
  const mixing = sum(sizes.map((count) => (count > 0 ? count * Math.log(count / size) : 0)));
  const likelihood = mixing - (size * dimensions * Math.log((2 * Math.PI * squaredError) / freedom) + freedom) / 2;
  return likelihood - (sizes.length * (dimensions + 1) * Math.log(size)) / 2;
}
