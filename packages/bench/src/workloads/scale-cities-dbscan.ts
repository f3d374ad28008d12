import { moreCities, N_LOG_N, scalingPlan } from '../scaling.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: 'DBSCAN on the cities and on ten times as many, ε = 0.5, minPts = 10',
  runs: 3,
  prepare: () =>
    scalingPlan(moreCities(), N_LOG_N, ['-algorithm', 'DBSCAN', '-dbscan.epsilon', 0.5, '-dbscan.minpts', 10]),
};
