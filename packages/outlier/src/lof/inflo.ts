import { outlierScores, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { infiniteDensity, warnOfDuplicates } from '../shared/duplicates.js';
import { kNearest, KNN_COST, kOption } from '../shared/neighbour-options.js';
import { TIES_AND_DUPLICATES } from './density-ratios.js';

/** Influenced outlierness. */
export const INFLO = defineAlgorithm({
  name: 'outlier.lof.INFLO',
  aliases: ['outlier.INFLO'],
  summary: "Compares each object's density with that of its neighbours and reverse neighbours. About 1 is normal.",
  description: TIES_AND_DUPLICATES,
  reference: 'Jin, Tung, Han and Wang: Ranking outliers using symmetric neighborhood relationship. PAKDD 2006',
  cost: KNN_COST,
  input: anyObjects,
  options: {
    k: kOption('inflo.k'),
    m: option(
      'inflo.m',
      z.number().positive().default(1),
      'An object scores exactly 1 if this share of its neighbourhood, itself included, has it as a neighbour.',
    ),
    distance: distanceOption(),
  },
  neighbours: kNearest,
  async run({ k, m, distance }, { relation, forEach, warn }): Promise<OutlierResult> {
    const neighbours = await relation.knn(distance).all(k, { ties: 'nonzero' });
    const { starts, ends, ids, distances, kDistances } = neighbours.flat;

    // An object's influence space holds its neighbours and its reverse neighbours, each once.
    const spaceSizes = new Uint32Array(relation.size);
    const spaceDensities = new Float64Array(relation.size);
    const include = (id: number, member: number): void => {
      spaceSizes[id]++;
      spaceDensities[id] += 1 / kDistances[member];
    };
    const isCore = new Uint8Array(relation.size);
    await forEach('Finding influence spaces', relation.size, (id) => {
      let mutual = 0;
      for (let i = starts[id]; i < ends[id]; i++) {
        include(id, ids[i]);
        if (distances[i] <= kDistances[ids[i]]) mutual++;
        else include(ids[i], id);
      }
      if (kDistances[id] === 0 || 1 + mutual >= m * (ends[id] - starts[id] + 1)) isCore[id] = 1;
    });
    const scores = kDistances.map((own, id) => (isCore[id] ? 1 : (own * spaceDensities[id]) / spaceSizes[id]));

    warnOfDuplicates(warn, neighbours, infiniteDensity('INFLO', 'inflo.k', scores));
    return outlierScores(relation, (id) => scores[id], { scoreName: 'Influenced Outlierness' });
  },
});
