import { NOISE, sharedFloat64 } from '@kdd/core';
import { createGauge } from './gauges/index.js';
import { openRowPass, rowJob } from './parallel-pass.js';
import type { Run } from './run.js';

export const errorJob = rowJob<Float64Array>('errors', ({ problem, centres, probe }, errors) => {
  let { gauge } = probe;
  if (problem.distance !== 'euclidean') {
    gauge = createGauge({ ...problem, distance: 'euclidean' }, centres);
    for (const centre of centres.keys()) gauge.refresh(centre);
  }
  return (id, own) => {
    if (own !== NOISE) errors[id] = gauge.cost(id, own);
    return own;
  };
});

/** Per cluster, the sum of its rows' squared Euclidean distances from its centre. */
export async function squaredErrorsOf(run: Run): Promise<Float64Array> {
  const { clusterOf, k } = run;
  const errors = sharedFloat64(clusterOf.length);
  await openRowPass(run, errorJob, errors)();
  const totals = new Float64Array(k);
  for (let id = 0; id < errors.length; id++) if (clusterOf[id] !== NOISE) totals[clusterOf[id]] += errors[id];
  return totals;
}
