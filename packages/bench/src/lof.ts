import { sameScores } from './agreement.js';
import { kdd } from './kdd.js';
import { rowsWithLofTies, scikitLearn } from './peers/scikit-learn.js';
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
      ...peers.map((peer) =>
        peer.name === 'scikit-learn' ? sameButForTies(ours, peer, file) : sameScores(ours, peer),
      ),
    ],
  };
}

/** scikit-learn takes exactly k neighbours, where the paper takes all that tie with the k-th. No other score may differ. */
function sameButForTies(ours: Measurement, peer: Measurement, file: string): Finding {
  const [a, b] = [ours.answer.scores ?? [], peer.answer.scores ?? []];
  const hasTie = rowsWithLofTies(file, LOF_K);
  const differing = [...hasTie.keys()].filter((row) => !(Math.abs(a[row] / b[row] - 1) <= 1e-6));
  const unexplained = differing.filter((row) => !hasTie[row]).length;
  const text =
    `scores of kdd and ${peer.name}, which cuts off ties: ${differing.length} of ${a.length} differ, ` +
    `${unexplained} of them outside the ${hasTie.filter(Boolean).length} that a tie can change`;
  return { text, verdict: unexplained === 0 && a.length === hasTie.length ? 'agree' : 'differ' };
}
