import type { AnyJob } from '@kdd/compute';
import { invertedSearch } from './inverted/search.js';
import { implicitSearch } from './kd/implicit-tree.js';
import { kdKernelJob } from './kd/kernel-queries.js';
import { kdRangeSearch } from './kd/kernel-ranges.js';
import { kdExitJob } from './kd/kernel-spanning.js';
import { kdSearch } from './kd/search.js';
import { metricSearch } from './metric/search.js';
import { triangleJob, triangleSearch } from './precomputed/triangle.js';
import { countJob } from './scan/counts.js';
import { roundingJob } from './scan/grid.js';
import { borderJob, linkJob } from './scan/regions.js';
import { screenSearch } from './scan/search.js';
import { shortlistJob } from './scan/shortlists.js';
import { sketchJob } from './scan/sketches.js';

export const memoryJobs: readonly AnyJob[] = [
  kdSearch,
  kdKernelJob,
  kdRangeSearch,
  kdExitJob,
  implicitSearch,
  metricSearch,
  roundingJob,
  sketchJob,
  shortlistJob,
  countJob,
  linkJob,
  borderJob,
  screenSearch,
  invertedSearch,
  triangleJob,
  triangleSearch,
];
