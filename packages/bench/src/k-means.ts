import { sameClusters } from './agreement.js';
import { kdd } from './kdd.js';
import { elki } from './peers/elki.js';
import { scikitLearn } from './peers/scikit-learn.js';
import { noMoreMemory, speedUp } from './targets.js';
import type { Plan } from './workload.js';

export const PASSES = 60;

/** Options under which runs on different data, or of different variants, can be compared. */
export function fixedPasses(k: number): (string | number)[] {
  return ['-kmeans.k', k, '-kmeans.maxiter', PASSES, '-kmeans.initialization', 'RandomlyChosen'];
}

/** k-means from the first k rows to convergence. `elkiVariant` is the fastest that ELKI 0.7.1 has for the data. */
export function kMeansPlan(
  file: string,
  { k, elkiVariant }: { readonly k: number; readonly elkiVariant: string },
): Plan {
  const start = ['-dbc.in', file, '-kmeans.k', k, '-kmeans.initialization', 'FirstKInitialMeans'];
  const parameters = { n_clusters: k, init: 'first', n_init: 1, tol: 0, max_iter: 10_000 };
  return {
    contenders: [
      kdd([...start, '-algorithm', 'kmeans']),
      ...['lloyd', 'elkan'].map((algorithm) =>
        scikitLearn(
          { file, estimator: 'cluster.KMeans', parameters: { ...parameters, algorithm } },
          `scikit-learn ${algorithm}`,
        ),
      ),
      elki('clustering', [...start, '-algorithm', `clustering.kmeans.${elkiVariant}`]),
    ],
    judge: (ours, ...peers) => [
      ...speedUp('compute', ours, peers, 2),
      ...speedUp('whole', ours, peers, 3),
      ...peers.filter(({ name }) => name.startsWith('scikit-learn')).flatMap((peer) => noMoreMemory(ours, peer)),
      ...peers.map((peer) => sameClusters(ours, peer)),
    ],
  };
}
