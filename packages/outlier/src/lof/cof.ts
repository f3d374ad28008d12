import { outlierScores, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { infiniteDensity, warnOfDuplicates } from '../shared/duplicates.js';
import { kNearest, kOption } from '../shared/neighbour-options.js';
import { mapObjects } from '../shared/object-job.js';
import { chainingDistanceJob } from './neighbour-pair-jobs.js';
import { neighboursToPair, PAIRS_COST } from './neighbour-pairs.js';

/** The connectivity-based outlier factor. */
export const COF = defineAlgorithm({
  name: 'outlier.lof.COF',
  summary: 'Like LOF, but by the steps of a chain through the neighbours, which suits data along lines and curves.',
  description:
    "The score is an object's chaining distance over the mean of its neighbours', times (k + 1)/k as in ELKI. " +
    'Objects tied with the k-th neighbour are neighbours too. An object with k or more duplicates scores 1, and any ' +
    'other with only such neighbours Infinity.',
  reference:
    'Tang, Chen, Fu and Cheung: Enhancing effectiveness of outlier detections for low density patterns. PAKDD 2002',
  cost: PAIRS_COST,
  input: anyObjects,
  options: { k: kOption('cof.k'), distance: distanceOption() },
  neighbours: kNearest,
  async run(options, context): Promise<OutlierResult> {
    const { relation, forEach, warn } = context;
    const { neighbours, shared } = await neighboursToPair('COF', relation, options);
    const chains = await mapObjects(context, 'Chaining neighbours', chainingDistanceJob, shared);

    const { starts, ends, ids } = neighbours.flat;
    const factors = new Float64Array(relation.size);
    await forEach('Comparing chains', relation.size, (id) => {
      let total = 0;
      for (let i = starts[id]; i < ends[id]; i++) total += chains[ids[i]];
      // The mean, as a sum would hide any outlier whose neighbours tie.
      const around = total / (ends[id] - starts[id]);
      const factor = ((options.k + 1) / options.k) * (chains[id] / around);
      factors[id] = Number.isNaN(factor) ? 1 : factor;
    });

    warnOfDuplicates(warn, neighbours, infiniteDensity('COF', 'cof.k', factors));
    return outlierScores(relation, (id) => factors[id], { scoreName: 'Connectivity-Based Outlier Factor' });
  },
});
