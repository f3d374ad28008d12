import { HDBSCAN_ARGUMENTS, HDBSCAN_SETTINGS } from '../hdbscan.js';
import { moreCities, N_LOG_N, scalingPlan } from '../scaling.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: `HDBSCAN* on the cities and on ten times as many, ${HDBSCAN_SETTINGS}`,
  runs: 3,
  prepare: () => scalingPlan(moreCities(), N_LOG_N, HDBSCAN_ARGUMENTS),
};
