import { outlierScores, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { infiniteDensity, warnOfDuplicates } from '../shared/duplicates.js';
import { kNearest, KNN_COST, kOption } from '../shared/neighbour-options.js';
import { densityRatios, reachDensities, TIES_AND_DUPLICATES } from './density-ratios.js';

/** The local outlier factor. */
export const LOF = defineAlgorithm({
  name: 'outlier.lof.LOF',
  aliases: ['outlier.LOF'],
  summary: "Scores each object by how much denser its neighbours' surroundings are than its own. About 1 is normal.",
  description: TIES_AND_DUPLICATES,
  reference: 'Breunig, Kriegel, Ng and Sander: LOF: identifying density-based local outliers. SIGMOD 2000',
  cost: KNN_COST,
  input: anyObjects,
  options: { k: kOption('lof.k'), distance: distanceOption() },
  neighbours: kNearest,
  async run({ k, distance }, context): Promise<OutlierResult> {
    const { relation, warn } = context;
    // Which duplicates are an object's neighbours makes no difference to its infinite density.
    const neighbours = await relation.knn(distance).all(k, { ties: 'nonzero' });
    const factors = await densityRatios(neighbours, await reachDensities(neighbours, context), context);

    warnOfDuplicates(warn, neighbours, infiniteDensity('LOF', 'lof.k', factors));
    return outlierScores(relation, (id) => factors[id], { scoreName: 'Local Outlier Factor' });
  },
});
