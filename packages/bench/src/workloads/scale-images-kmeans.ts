import { fixedPasses, PASSES } from '../k-means.js';
import { moreImages, scalingPlan } from '../scaling.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: `k-means on 10,000 images and on 70,000, k = 50, up to ${PASSES} passes`,
  runs: 3,
  prepare: () => scalingPlan(moreImages(), 7, ['-algorithm', 'kmeans', ...fixedPasses(50)]),
};
