import { fashionFile } from '../data/fashion.js';
import { kMeansPlan } from '../k-means.js';
import type { Workload } from '../workload.js';

export const workload: Workload = {
  summary: 'k-means on 10,000 images of 784 pixels, k = 50, from the first k rows to convergence',
  prepare: () => kMeansPlan(fashionFile(), { k: 50, elkiVariant: 'KMeansElkan' }),
};
