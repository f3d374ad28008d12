import type { AnyJob } from '@kdd/compute';
import { silhouetteJob } from './internal/silhouette-job.js';

/** What worker threads can run. Keep zod and component definitions out of these modules: workers load them. */
export const evaluationJobs: readonly AnyJob[] = [silhouetteJob];
