import type { AnyJob } from '@kdd/compute';

/** What worker threads can run. Keep zod and component definitions out of these modules: workers load them. */
export const clusteringJobs: readonly AnyJob[] = [];
