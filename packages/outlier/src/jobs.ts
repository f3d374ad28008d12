import type { AnyJob } from '@kdd/compute';
import { allAnglesJob, nearAnglesJob, triangleJob } from './angle/angle-jobs.js';
import { pathLengthJob } from './density/isolation-job.js';
import { densityRatioJob, reachDensityJob } from './lof/density-jobs.js';
import { lociJob } from './lof/loci-job.js';
import { chainingDistanceJob, innerDistanceJob } from './lof/neighbour-pair-jobs.js';

/** What worker threads can run. Keep zod and component definitions out of these modules: workers load them. */
export const outlierJobs: readonly AnyJob[] = [
  allAnglesJob,
  chainingDistanceJob,
  densityRatioJob,
  innerDistanceJob,
  lociJob,
  nearAnglesJob,
  pathLengthJob,
  reachDensityJob,
  triangleJob,
];
