import { sameClusters } from '../agreement.js';
import { citiesFile } from '../data/cities.js';
import { kdd } from '../kdd.js';
import { rDbscan } from '../peers/r-dbscan.js';
import { scikitLearn } from '../peers/scikit-learn.js';
import { noMoreMemory, speedUp } from '../targets.js';
import type { Workload } from '../workload.js';

/** Just off the coordinates' grid, so that no pair lies on the boundary. */
const EPSILON = 0.500005;
const MIN_PTS = 10;

export const workload: Workload = {
  summary: `DBSCAN on 135,233 cities, ε = ${EPSILON}, minPts = ${MIN_PTS}`,
  prepare() {
    const file = citiesFile();
    return {
      contenders: [
        kdd([
          '-dbc.in',
          file,
          '-algorithm',
          'clustering.dbscan.DBSCAN',
          '-dbscan.epsilon',
          EPSILON,
          '-dbscan.minpts',
          MIN_PTS,
        ]),
        scikitLearn({
          file,
          estimator: 'cluster.DBSCAN',
          parameters: { eps: EPSILON, min_samples: MIN_PTS, n_jobs: -1 },
        }),
        rDbscan({ file, method: 'dbscan', parameters: { eps: EPSILON, minPts: MIN_PTS } }),
      ],
      judge: (ours, ...peers) => [
        ...speedUp('compute', ours, peers, 2),
        ...speedUp('whole', ours, peers, 3),
        ...peers.filter(({ name }) => name === 'scikit-learn').flatMap((peer) => noMoreMemory(ours, peer)),
        ...peers.map((peer) => sameClusters(ours, peer)),
      ],
    };
  },
};
