import { fixedPasses, PASSES } from '../k-means.js';
import { moreCities, N_LOG_N, scalingPlan } from '../scaling.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: `k-means on the cities and on ten times as many, k = 100, up to ${PASSES} passes`,
  runs: 3,
  prepare: () => scalingPlan(moreCities(), N_LOG_N, ['-algorithm', 'kmeans', ...fixedPasses(100)]),
};
