import { scalingPlan } from '../scaling.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: 'DBSCAN on the cities and on ten times as many, ε = 0.5, minPts = 10',
  runs: 3,
  prepare: () => scalingPlan(['-algorithm', 'DBSCAN', '-dbscan.epsilon', 0.5, '-dbscan.minpts', 10]),
};
