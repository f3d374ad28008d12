import { outlierScores, sum, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { warnOfDuplicates } from '../shared/duplicates.js';
import { kNearest, KNN_COST, kOption } from '../shared/neighbour-options.js';

/** Scores each object by the sum of the distances to its k nearest neighbours. */
export const KNNWeightOutlier = defineAlgorithm({
  name: 'outlier.distance.KNNWeightOutlier',
  aliases: ['knnw', 'KNNWeight', 'outlier.KNNWeightOutlier'],
  summary: 'Scores each object by the sum of the distances to its k nearest neighbours.',
  reference: 'Angiulli and Pizzuti: Fast outlier detection in high dimensional spaces. PKDD 2002',
  cost: KNN_COST,
  input: anyObjects,
  options: { k: kOption('knnwod.k'), distance: distanceOption() },
  neighbours: kNearest,
  async run({ k, distance }, { relation, warn }): Promise<OutlierResult> {
    const neighbours = await relation.knn(distance).all(k);
    warnOfDuplicates(warn, neighbours, { effect: 'KNNWeightOutlier scores them 0, however remote', flag: 'knnwod.k' });
    return outlierScores(relation, (id) => sum(neighbours.distances(id)), { scoreName: 'kNN Weight Outlier Score' });
  },
});
