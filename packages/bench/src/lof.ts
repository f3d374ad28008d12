import { sameScores } from './agreement.js';
import { kdd } from './kdd.js';
import { scikitLearn } from './peers/scikit-learn.js';
import { noMoreMemory, speedUp } from './targets.js';
import type { Contender, Plan } from './workload.js';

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
      ...peers.map((peer) => sameScores(ours, peer)),
    ],
  };
}
