import { rowMovesJob, type AnyJob } from '@kdd/compute';
import { meanShiftJob } from './density/mean-shift/job.js';
import { expectationJob } from './em/expectation-job.js';
import { kMeansJobs } from './kmeans/jobs.js';
import { medoidJobs } from './medoids/jobs.js';
import { alternateJob, exploreJob, polishJob, refineJob } from './spherical/jobs.js';
import { modelJob } from './spherical/model-job.js';
import { rowSizesJob, scaleRowsJob } from './spherical/scaling-jobs.js';

/** What worker threads can run. Keep zod and component definitions out of these modules: workers load them. */
export const clusteringJobs: readonly AnyJob[] = [
  rowSizesJob,
  scaleRowsJob,
  exploreJob,
  polishJob,
  refineJob,
  rowMovesJob,
  modelJob,
  alternateJob,
  meanShiftJob,
  ...kMeansJobs,
  ...medoidJobs,
  expectationJob,
];
