import { nmi, quality } from './agreement.js';
import { corpusFile, labelsOf } from './data/corpora.js';
import { kdd } from './kdd.js';
import { scikitLearn } from './peers/scikit-learn.js';
import { noMoreMemory, speedUp } from './targets.js';
import type { Finding, Measurement, Workload } from './workload.js';

/** The arguments that cluster term counts with the defaults. */
export function ellipsoidalArguments(file: string, k: number): (string | number)[] {
  const filter = 'normalization.columnwise.InverseDocumentFrequencyNormalization';
  return ['-dbc.in', file, '-dbc.filter', filter, '-algorithm', 'clustering.kmeans.Ellipsoidal', '-k', k];
}

export function corpusWorkload(name: string, k: number): Workload {
  return {
    summary: `Ellipsoidal's defaults on the corpus ${name}, IDF, k = ${k}, beside k-means with 10 starts`,
    prepare() {
      const file = corpusFile(name);
      const parameters = { n_clusters: k, n_init: 10, random_state: 0 };
      return {
        contenders: [
          kdd(ellipsoidalArguments(file, k)),
          scikitLearn({ file, estimator: 'cluster.KMeans', parameters, idf: true }),
        ],
        judge: (ours, ...peers) => [
          ...speedUp('whole', ours, peers, 2),
          ...peers.flatMap((peer) => [...noMoreMemory(ours, peer), overlap(ours, peer)]),
          quality(labelsOf(file), [ours, ...peers]),
        ],
      };
    },
  };
}

function overlap(ours: Measurement, peer: Measurement): Finding {
  const between = nmi(ours.answer.assignment ?? [], peer.answer.assignment ?? []);
  return { text: `NMI between the two results, which come from different methods: ${between.toFixed(3)}` };
}
