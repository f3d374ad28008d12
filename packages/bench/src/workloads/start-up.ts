import { decimalsFile } from '../data/generated.js';
import { kdd } from '../kdd.js';
import { target } from '../targets.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: "Ellipsoidal's defaults on 300 rows of 4 numbers, k = 3, beside a Node that does nothing",
  runs: 21,
  prepare: () => ({
    contenders: [
      kdd(['-dbc.in', decimalsFile(300, 4), '-algorithm', 'clustering.kmeans.Ellipsoidal', '-k', 3]),
      { name: 'bare node', command: [process.execPath, '--eval', '0'], read: () => ({ answer: {} }) },
    ],
    judge: (ours, bare) => [
      target('time beyond bare node', 1000 * (ours.wholeSeconds - bare.wholeSeconds), { atMost: 150 }, ' ms'),
    ],
  }),
};
