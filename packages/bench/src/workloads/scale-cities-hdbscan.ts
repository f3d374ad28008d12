import { HDBSCAN_ARGUMENTS, HDBSCAN_SETTINGS } from '../hdbscan.js';
import { scalingPlan } from '../scaling.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: `HDBSCAN* on the cities and on ten times as many, ${HDBSCAN_SETTINGS}`,
  runs: 3,
  prepare: () => scalingPlan(HDBSCAN_ARGUMENTS),
};
