import { citiesFile } from '../data/cities.js';
import { kMeansPlan } from '../k-means.js';
import type { Workload } from '../workload.js';

// ELKI 0.7.1's KMeansSort ends sooner, but at another partition than Lloyd's.
export const workload: Workload = {
  summary: 'k-means on 135,233 cities, k = 100, from the first k rows to convergence',
  prepare: () => kMeansPlan(citiesFile(), { k: 100, elkiVariant: 'KMeansHamerly' }),
};
