import { outlierScores, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';

/** Scores each object by the distance to its k-th nearest neighbour. */
export const KNNOutlier = defineAlgorithm({
  name: 'outlier.distance.KNNOutlier',
  aliases: ['knno', 'outlier.KNNOutlier'],
  summary: 'Scores each object by the distance to its k-th nearest neighbour.',
  reference: 'Ramaswamy, Rastogi and Shim: Efficient algorithms for mining outliers from large data sets. SIGMOD 2000',
  cost: 'One kNN query an object: about n log n with an index, n² without. Memory n·k.',
  input: anyObjects,
  options: {
    k: option('knno.k', z.int().min(1), 'Which neighbour to measure to, not counting the object itself.'),
    distance: distanceOption(),
  },
  async run({ k, distance }, { relation }): Promise<OutlierResult> {
    const neighbours = await relation.knn(distance).all(k);
    return outlierScores(relation, (id) => neighbours.kDistance(id), { scoreName: 'kNN Outlier Score' });
  },
});
