import type { AnyJob } from '@kdd/compute';
import { memoryJobs } from './memory/jobs.js';

/** What worker threads can run. Keep zod and component definitions out of these modules: workers load them. */
export const indexJobs: readonly AnyJob[] = [...memoryJobs];
