import type { AnyJob } from '@kdd/compute';
import { sumsJob } from './cluster-sums.js';
import { errorJob } from './squared-errors.js';
import { compareJob } from './steps/compare-means.js';
import { elkanJob } from './steps/elkan.js';
import { exponionJob } from './steps/exponion.js';
import { hamerlyJob } from './steps/hamerly.js';
import { filteringJob } from './steps/kd-filtering.js';
import { pruningJob } from './steps/kd-pruning.js';
import { lloydJob } from './steps/lloyd.js';
import { nearestJob } from './steps/minus-minus.js';
import { shallotJob } from './steps/shallot.js';
import { sortJob } from './steps/sort-means.js';
import { yinYangJob } from './steps/yin-yang.js';

export const kMeansJobs: readonly AnyJob[] = [
  compareJob,
  elkanJob,
  errorJob,
  exponionJob,
  filteringJob,
  hamerlyJob,
  lloydJob,
  nearestJob,
  pruningJob,
  shallotJob,
  sortJob,
  sumsJob,
  yinYangJob,
];
