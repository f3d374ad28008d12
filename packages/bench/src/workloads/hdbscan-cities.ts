import { citiesFile } from '../data/cities.js';
import { hdbscan, HDBSCAN_SETTINGS } from '../hdbscan.js';
import { LOF_K } from '../lof.js';
import { scikitLearn } from '../peers/scikit-learn.js';
import { noMoreMemory, target } from '../targets.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: `HDBSCAN* on 135,233 cities, ${HDBSCAN_SETTINGS}, beside scikit-learn's LOF as a yardstick`,
  prepare() {
    const file = citiesFile();
    const parameters = { n_neighbors: LOF_K, n_jobs: -1 };
    return {
      contenders: [hdbscan(file), scikitLearn({ file, estimator: 'neighbors.LocalOutlierFactor', parameters })],
      judge: (ours, ...peers) =>
        peers.flatMap((peer) => {
          const ratio = (ours.computeSeconds ?? NaN) / (peer.computeSeconds ?? NaN);
          return [
            target(`compute time over that of ${peer.name}'s LOF`, ratio, { atMost: 2 }, '×'),
            ...noMoreMemory(ours, peer),
          ];
        }),
    };
  },
};
