import { LOF_K } from '../lof.js';
import { moreCities, N_LOG_N, scalingPlan } from '../scaling.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: `LOF on the cities and on ten times as many, k = ${LOF_K}`,
  runs: 3,
  prepare: () => scalingPlan(moreCities(), N_LOG_N, ['-algorithm', 'outlier.lof.LOF', '-lof.k', LOF_K]),
};
