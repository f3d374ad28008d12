import { clustering, type ClusteringResult } from '@kdd/core';
import { anyObjects, coresOf } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineClustering } from './define-clustering.js';
import { warnIfTrivial } from './doubts.js';
import { suggestEpsilon, type KDistanceCurve } from './suggest-epsilon.js';

/** What DBSCAN finds. */
export interface DBSCANResult extends ClusteringResult {
  /** The radius that was used, given or chosen. */
  readonly epsilon: number;
  /** If the radius was chosen, the curve that it was read from. */
  readonly kDistances?: KDistanceCurve;
}

/** Density-based clustering with noise. */
export const DBSCAN = defineClustering({
  name: 'clustering.dbscan.DBSCAN',
  aliases: ['clustering.DBSCAN'],
  summary: 'Finds clusters of any shape as connected dense regions, and calls the rest noise.',
  description:
    'A core point has at least minpts objects within epsilon. Clusters are numbered by their first core point, ' +
    'and a border point within reach of several stays with the first.',
  reference:
    'Ester, Kriegel, Sander and Xu: A density-based algorithm for discovering clusters in large spatial databases with noise. KDD 1996',
  cost: 'Time about n log n with a spatial index, n² without. Memory is linear in n at any epsilon.',
  input: anyObjects,
  options: {
    epsilon: option(
      'dbscan.epsilon',
      z.number().min(0).optional(),
      'The radius of a neighbourhood, in the units of the distance. By default, the knee of the k-distances.',
    ),
    minPts: option('dbscan.minpts', z.int().min(1), 'Objects within epsilon that make a core point, itself included.'),
    distance: distanceOption(),
  },
  async run({ epsilon: given, minPts, distance }, context): Promise<DBSCANResult> {
    const { relation } = context;
    const radius = given === undefined ? await suggestEpsilon({ minPts, distance }, context) : { epsilon: given };
    const range = relation.range(distance);
    const counts = await range.count(radius.epsilon, { enough: minPts });
    const clusterOf = await range.regions(radius.epsilon, coresOf(counts, minPts));
    const result = clustering(relation, clusterOf);
    warnIfTrivial(result, context, {
      method: 'DBSCAN',
      minPts: { flag: 'dbscan.minpts', value: minPts },
      loosen: 'a larger -dbscan.epsilon or a smaller -dbscan.minpts',
      split: 'A smaller -dbscan.epsilon',
    });
    return { ...result, ...radius };
  },
});
