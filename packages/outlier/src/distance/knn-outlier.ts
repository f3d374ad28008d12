import { outlierScores, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { warnOfDuplicates } from '../shared/duplicates.js';
import { kNearest, KNN_COST } from '../shared/neighbour-options.js';

/** Scores each object by the distance to its k-th nearest neighbour. */
export const KNNOutlier = defineAlgorithm({
  name: 'outlier.distance.KNNOutlier',
  aliases: ['knno', 'outlier.KNNOutlier'],
  summary: 'Scores each object by the distance to its k-th nearest neighbour.',
  reference: 'Ramaswamy, Rastogi and Shim: Efficient algorithms for mining outliers from large data sets. SIGMOD 2000',
  cost: KNN_COST,
  input: anyObjects,
  options: {
    k: option('knno.k', z.int().min(1), 'Which neighbour to measure to, not counting the object itself.'),
    distance: distanceOption(),
  },
  neighbours: kNearest,
  async run({ k, distance }, { relation, warn }): Promise<OutlierResult> {
    const neighbours = await relation.knn(distance).all(k);
    warnOfDuplicates(warn, neighbours, { effect: 'KNNOutlier scores them 0, however remote', flag: 'knno.k' });
    return outlierScores(relation, (id) => neighbours.kDistance(id), { scoreName: 'kNN Outlier Score' });
  },
});
