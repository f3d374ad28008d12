import { serveJobs, type AnyJob } from '@kdd/compute';
import { clusteringJobs } from '@kdd/clustering';
import { databaseJobs } from '@kdd/database';
import { evaluationJobs } from '@kdd/evaluation';
import { indexJobs } from '@kdd/index';
import { outlierJobs } from '@kdd/outlier';
import { SWEEP_JOB } from '@kdd/task';

/** A sweep runs whole algorithms and so needs every component, which other jobs should not wait for. */
const lazySweepJob: AnyJob = {
  name: SWEEP_JOB,
  prepare(shared, context) {
    const prepared = import('./sweep-worker.js').then(({ sweepJob }) => sweepJob.prepare(shared, context));
    return async (input) => (await prepared)(input);
  },
};

serveJobs([lazySweepJob, ...clusteringJobs, ...databaseJobs, ...evaluationJobs, ...indexJobs, ...outlierJobs]);
