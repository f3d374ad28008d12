import { serveJobs, type AnyJob } from '@kdd/compute';
import { clusteringJobs } from '@kdd/clustering';
import { databaseJobs } from '@kdd/database';
import { SHARD_JOBS } from '@kdd/distributed';
import { evaluationJobs } from '@kdd/evaluation';
import { indexJobs } from '@kdd/index';
import { outlierJobs } from '@kdd/outlier';
import { SWEEP_JOB } from '@kdd/task';

/** Sweeps and shards need every component, which other jobs should not wait for. */
const lazyJobs = [SWEEP_JOB, ...Object.values(SHARD_JOBS)].map((name): AnyJob => ({
  name,
  prepare(shared, context) {
    const prepared = import('./sweep-worker.js').then(({ jobsByName }) => jobsByName[name].prepare(shared, context));
    return async (input) => (await prepared)(input);
  },
}));

serveJobs([...lazyJobs, ...clusteringJobs, ...databaseJobs, ...evaluationJobs, ...indexJobs, ...outlierJobs]);
