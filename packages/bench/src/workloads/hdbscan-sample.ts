import { readFileSync } from 'node:fs';
import { sameClusters } from '../agreement.js';
import { cachedFile } from '../data/cached.js';
import { citiesFile } from '../data/cities.js';
import { elkiHdbscan, hdbscan, HDBSCAN_SETTINGS } from '../hdbscan.js';
import { speedUp } from '../targets.js';
import type { Workload } from '../workload.js';

const ROWS = 20_000;

export const workload: Workload = {
  summary: `HDBSCAN* on the first 20,000 cities, ${HDBSCAN_SETTINGS}`,
  prepare() {
    const file = cachedFile(`cities-${ROWS}.csv`, () => readFileSync(citiesFile(), 'utf8').split('\n', ROWS));
    return {
      contenders: [hdbscan(file), elkiHdbscan(file)],
      judge: (ours, ...peers) => [
        ...speedUp('compute', ours, peers, 2),
        ...speedUp('whole', ours, peers, 3),
        ...peers.map((peer) => sameClusters(ours, peer)),
      ],
    };
  },
};
