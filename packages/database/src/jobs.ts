import type { AnyJob } from '@kdd/compute';
import { linearScan } from './indexing/linear-scan.js';
import { surveyJob } from './queries/survey-job.js';

/** What worker threads can run. Keep zod and component definitions out of these modules: workers load them. */
export const databaseJobs: readonly AnyJob[] = [linearScan, surveyJob];
