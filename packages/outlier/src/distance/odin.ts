import { outlierScores, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { warnOfDuplicates } from '../shared/duplicates.js';
import { kNearest, KNN_COST, kOption } from '../shared/neighbour-options.js';

/** Outlier detection by the in-degree in the kNN graph. Low scores are outlying. */
export const ODIN = defineAlgorithm({
  name: 'outlier.distance.ODIN',
  aliases: ['outlier.ODIN'],
  summary: 'Scores each object by how many others have it among their k nearest, divided by k. Low is outlying.',
  description: 'Objects tied with the k-th neighbour are neighbours too, so duplicates all get the same score.',
  reference: 'Hautamäki, Kärkkäinen and Fränti: Outlier detection using k-nearest neighbour graph. ICPR 2004',
  cost: KNN_COST,
  input: anyObjects,
  options: { k: kOption('odin.k'), distance: distanceOption() },
  neighbours: kNearest,
  async run({ k, distance }, { relation, forEach, warn }): Promise<OutlierResult> {
    const neighbours = await relation.knn(distance).all(k, { ties: 'nonzero' });
    const { starts, ends, ids } = neighbours.flat;
    // m copies all name each other. They are counted under the first of them, as listing that would take m² entries.
    const isCopy = (id: number): boolean => neighbours.kDistance(id) === 0;
    const firstCopy = (id: number): number => Math.min(id, ids[starts[id]]);
    const copies = new Uint32Array(relation.size);
    const inDegrees = new Uint32Array(relation.size);
    await forEach('Counting reverse neighbours', relation.size, (id) => {
      if (isCopy(id)) copies[firstCopy(id)]++;
      else for (let i = starts[id]; i < ends[id]; i++) inDegrees[ids[i]]++;
    });

    warnOfDuplicates(warn, neighbours, { effect: 'ODIN takes them for normal, however remote', flag: 'odin.k' });
    const scoreOf = (id: number): number => (inDegrees[id] + (isCopy(id) ? copies[firstCopy(id)] - 1 : 0)) / k;
    return outlierScores(relation, scoreOf, { scoreName: 'ODIN Outlier Score', inverted: true });
  },
});
