import { sum } from '@kdd/core';
import { sameScores } from './agreement.js';
import { kdd } from './kdd.js';
import { scikitLearn } from './peers/scikit-learn.js';
import { noMoreMemory, speedUp } from './targets.js';
import type { Contender, Finding, Measurement, Plan } from './workload.js';

export const LOF_K = 20;

/** LOF beside scikit-learn, and beside `others`. */
export function lofPlan(file: string, others: readonly Contender[] = []): Plan {
  const parameters = { n_neighbors: LOF_K, n_jobs: -1 };
  return {
    contenders: [
      kdd(['-dbc.in', file, '-algorithm', 'outlier.lof.LOF', '-lof.k', LOF_K]),
      scikitLearn({ file, estimator: 'neighbors.LocalOutlierFactor', parameters }),
      ...others,
    ],
    judge: (ours, ...peers) => [
      ...speedUp('compute', ours, peers, 2),
      ...speedUp('whole', ours, peers, 3),
      ...peers.filter(({ name }) => name === 'scikit-learn').flatMap((peer) => noMoreMemory(ours, peer)),
      ...peers.map((peer) => (peer.name === 'scikit-learn' ? sameButForTies(ours, peer) : sameScores(ours, peer))),
    ],
  };
}

/** scikit-learn takes exactly k neighbours, where the paper takes all that tie with the k-th. That moves a few scores. */
function sameButForTies(ours: Measurement, peer: Measurement): Finding {
  const [a, b] = [ours.answer.scores ?? [], peer.answer.scores ?? []];
  const differing = a.filter((score, row) => !(Math.abs(score / b[row] - 1) <= 1e-6)).length;
  const [ourMean, theirMean] = [a, b].map((scores) => sum(scores) / scores.length);
  const agree = a.length === b.length && differing <= a.length / 50 && Math.abs(ourMean / theirMean - 1) <= 1e-4;
  const means = `means ${ourMean.toFixed(6)} and ${theirMean.toFixed(6)}`;
  const text = `scores of kdd and ${peer.name}, which cuts off ties: ${differing} of ${a.length} differ (2% may), ${means}`;
  return { text, verdict: agree ? 'agree' : 'differ' };
}
