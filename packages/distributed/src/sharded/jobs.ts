import type { AnyPortableJob, Site } from '../portable-job.js';
import { createReadJob } from './read-job.js';
import { createLabelJob, createSampleJob, createSumJob } from './round-jobs.js';

export const createShardJobs = (site: Site): AnyPortableJob[] => [
  createReadJob(site),
  createSampleJob(site),
  createSumJob(site),
  createLabelJob(site),
];

/** Threads of the user's own process may use any path. */
export const anywhere: Site['confine'] = (path) => path;
