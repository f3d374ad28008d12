import type { AnyJob } from '@kdd/compute';
import { implicitSearch } from './memory/kd/implicit-tree.js';
import { kdSearch } from './memory/kd/search.js';
import { metricSearch } from './memory/metric/search.js';

/** What worker threads can run. Keep zod and component definitions out of these modules: workers load them. */
export const indexJobs: readonly AnyJob[] = [kdSearch, implicitSearch, metricSearch];
