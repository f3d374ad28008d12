import { sameScores } from '../agreement.js';
import { allFashionFile, fashionFile } from '../data/fashion.js';
import { kdd } from '../kdd.js';
import { LOF_K } from '../lof.js';
import { target } from '../targets.js';
import type { Contender, Workload } from '../workload.js';

const TIMES_THE_ROWS = 7;

const lof = (name: string, file: string, threads: number): Contender =>
  kdd(['-dbc.in', file, '-algorithm', 'outlier.lof.LOF', '-lof.k', LOF_K, '-threads', threads], name);

const ratio = (a?: number, b?: number): number | undefined => a && b && a / b;

export const workload: Workload = {
  summary: `LOF on 70,000 images beside 10,000, and on two threads beside one, k = ${LOF_K}`,
  runs: 1,
  prepare: () => ({
    contenders: [
      lof('70,000, two threads', allFashionFile(), 2),
      lof('70,000, one thread', allFashionFile(), 1),
      lof('10,000, two threads', fashionFile(), 2),
    ],
    judge: (all, single, few) => [
      target('growth of compute', ratio(all.computeSeconds, few.computeSeconds), { atMost: TIMES_THE_ROWS ** 2 }, '×'),
      target('growth of peak memory', ratio(all.peakMegabytes, few.peakMegabytes), { atMost: TIMES_THE_ROWS }, '×'),
      target('two threads over one', ratio(single.computeSeconds, all.computeSeconds), { atLeast: 1.7 }, '×'),
      sameScores(all, single, 0),
    ],
  }),
};
