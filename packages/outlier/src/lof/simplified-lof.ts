import { mean, outlierScores, sharedFloat64, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { infiniteDensity, warnOfDuplicates } from '../shared/duplicates.js';
import { kNearest, KNN_COST, kOption } from '../shared/neighbour-options.js';
import { densityRatios, TIES_AND_DUPLICATES } from './density-ratios.js';

/** LOF with plain distances in place of reachability distances. */
export const SimplifiedLOF = defineAlgorithm({
  name: 'outlier.lof.SimplifiedLOF',
  aliases: ['outlier.SimpleLOF'],
  summary: 'LOF whose density is one over the mean distance to the neighbours. About 1 is normal.',
  description: TIES_AND_DUPLICATES,
  reference: 'Schubert, Zimek and Kriegel: Local outlier detection reconsidered. Data Min. Knowl. Discov. 28, 2014',
  cost: KNN_COST,
  input: anyObjects,
  options: { k: kOption('lof.k'), distance: distanceOption() },
  neighbours: kNearest,
  async run({ k, distance }, context): Promise<OutlierResult> {
    const { relation, forEach, warn } = context;
    const neighbours = await relation.knn(distance).all(k, { ties: 'nonzero' });
    const densities = sharedFloat64(relation.size);
    await forEach('Estimating densities', relation.size, (id) => (densities[id] = 1 / mean(neighbours.distances(id))));
    const factors = await densityRatios(neighbours, densities, context);

    warnOfDuplicates(warn, neighbours, infiniteDensity('SimplifiedLOF', 'lof.k', factors));
    return outlierScores(relation, (id) => factors[id], { scoreName: 'Simplified Local Outlier Factor' });
  },
});
