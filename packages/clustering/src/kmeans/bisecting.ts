import { countDistinct, inputError, NOISE, plural, type StopReason } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { Predefined } from '../initialization/predefined.js';
import { iterate, type CreateStep } from './driver.js';
import { defineMethod, type Attempt } from './method.js';
import { bestCut, faultOfInner, halving, innerOption, innerStep, relabelled } from './nested.js';
import type { Fit, Split } from './problem.js';
import { lloydStep } from './steps/lloyd.js';
import { kMeansOptions, runStep } from './variant.js';

/** Cuts one cluster after another in two, until there are k. */
export const BisectingKMeans = defineMethod({
  name: 'clustering.kmeans.BisectingKMeans',
  aliases: ['bisecting', 'clustering.kmeans.KMeansBisecting'],
  summary: 'Starts with one cluster and cuts one after another in two with k-means, until there are k.',
  description: "A row need not be in its nearest cluster. A saved model follows the result's `splits`, as the fit did.",
  reference: 'Steinbach, Karypis and Kumar, A Comparison of Document Clustering Techniques, KDD Workshops 2000.',
  cost: 'Time: about rows × features × log k for each pass and try. Memory: linear in the data, plus k × features.',
  options: {
    ...kMeansOptions,
    next: option(
      'bisecting.next',
      z.enum(['size', 'error']).default('size'),
      'Which cluster is cut next: that with the most rows, or with the largest squared error.',
    ),
    tries: option('bisecting.tries', z.int().min(1).max(1000).default(3), 'Starts for each cut; the best is kept.'),
    variant: innerOption('bisecting.kmeansvariant'),
  },
  check: (options) =>
    options.k > 2 && options.initialization.definition === Predefined.definition
      ? 'each cut needs two first centres of its own, which Predefined cannot give. Choose another initialisation.'
      : faultOfInner(options),
  async fit({ next, tries, variant }, attempt) {
    const step = innerStep(variant);
    const { problem, initialization, resumed, resumedSplits } = attempt;
    if (resumedSplits?.length) return replay(step, resumedSplits, attempt);
    if (resumed || problem.k === 1) return runStep(step, attempt);

    const tree = new Bisection(attempt);
    const whole = new Set<number>();
    while (tree.members.length < problem.k) {
      const claims = tree.members.map((ids, cluster) => (next === 'size' ? ids.length : tree.errors[cluster]));
      const [cluster] = [...claims.keys()].filter((c) => !whole.has(c)).sort((a, b) => claims[b] - claims[a]);
      if (whole.size === claims.length) {
        const remedy = 'Use a smaller -k, or another initialisation.';
        throw inputError(`k is ${problem.k}, but none of ${plural(whole.size, 'cluster')} can be cut.`, { remedy });
      }
      const part = halving(attempt, tree.members[cluster]);
      const starts = countDistinct(part.problem.rows, 2) < 2 ? 0 : initialization.deterministic ? 1 : tries;
      const cut = await bestCut(starts, (trial) => runStep(step, relabelled(part, claims.length, trial)));
      if (cut) tree.apply(cluster, cut);
      else whole.add(cluster);
    }
    return tree.toFit();
  },
  label: (attempt) =>
    attempt.resumedSplits?.length ? replay(lloydStep, attempt.resumedSplits, attempt) : runStep(lloydStep, attempt),
});

/** Makes the cuts of an earlier fit again, each from the centres that it had. */
async function replay(step: CreateStep, splits: readonly Split[], attempt: Attempt): Promise<Fit> {
  const tree = new Bisection(attempt);
  for (const { cluster, centres } of splits) {
    const ids = tree.members[cluster];
    const empty = { centres, clusterOf: new Int32Array(), squaredErrors: new Float64Array(2), iterations: 0 };
    const cut = ids.length > 0 && (await iterate(step, { ...halving(attempt, ids), start: centres }));
    tree.apply(cluster, cut || { ...empty, stopReason: 'converged' });
  }
  return tree.toFit();
}

/** The clusters so far. Of a cut, the first half keeps the cluster's number and the second gets the next. */
class Bisection {
  readonly members: number[][];
  readonly errors = [0];
  private readonly centres: Float64Array[] = [];
  private readonly splits: Split[] = [];
  private iterations = 0;
  private stopReason: StopReason = 'converged';

  constructor(private readonly attempt: Attempt) {
    this.members = [Array.from({ length: attempt.problem.rows.size }, (_, id) => id)];
  }

  apply(cluster: number, { centres, clusterOf, squaredErrors, iterations, stopReason }: Fit): void {
    const ids = this.members[cluster];
    [cluster, this.members.length].forEach((target, half) => {
      this.members[target] = ids.filter((_, i) => clusterOf[i] === half);
      this.centres[target] = centres[half];
      this.errors[target] = squaredErrors[half];
    });
    this.splits.push({ cluster, centres });
    this.iterations += iterations;
    if (stopReason !== 'converged') this.stopReason = stopReason;
  }

  toFit(): Fit {
    const { centres, splits, iterations, stopReason, attempt } = this;
    const clusterOf = new Int32Array(attempt.problem.rows.size).fill(NOISE);
    this.members.forEach((ids, cluster) => ids.forEach((id) => (clusterOf[id] = cluster)));
    const squaredErrors = Float64Array.from(this.errors);
    return { centres, clusterOf, squaredErrors, splits, iterations, stopReason };
  }
}
