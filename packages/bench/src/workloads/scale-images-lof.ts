import { LOF_K } from '../lof.js';
import { moreImages, scalingPlan } from '../scaling.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: `LOF, which is quadratic at worst, on 10,000 images and on 70,000, k = ${LOF_K}`,
  runs: 3,
  prepare: () => scalingPlan(moreImages(), 7 ** 2, ['-algorithm', 'outlier.lof.LOF', '-lof.k', LOF_K]),
};
