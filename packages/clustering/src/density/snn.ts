import { clustering, inputError, NOISE, plural, type ClusteringResult } from '@kdd/core';
import { anyObjects, coresOf, growRegions } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineClustering } from './define-clustering.js';
import { warnIfTrivial } from './doubts.js';
import { SharedNeighbours } from './shared-neighbours.js';

/** Clustering by shared nearest neighbours. */
export const SNNClustering = defineClustering({
  name: 'clustering.SNNClustering',
  aliases: ['snn'],
  summary: 'Links objects that share many nearest neighbours, and so finds clusters of differing density.',
  description:
    'Two objects are neighbours if their lists of nearest objects have at least epsilon in common, whether or not they ' +
    "are on each other's list. Clusters then grow as in DBSCAN, and one that is left with fewer than minpts objects " +
    'becomes noise. Among equally near objects a list takes the first, so duplicates have the same list.',
  reference:
    'Ertöz, Steinbach and Kumar: Finding clusters of different sizes, shapes, and densities in noisy, high dimensional data. SDM 2003',
  cost: 'One kNN search for all objects, then time about n·k² and memory n·k for lists of k.',
  input: anyObjects,
  options: {
    k: option('sharedNearestNeighbors', z.int().min(1), "The length of each object's list, itself included.", {
      aliases: ['snn.k'],
    }),
    epsilon: option(
      'snn.epsilon',
      z.int().min(1),
      'How many entries two lists must share to make their objects neighbours.',
    ),
    minPts: option('snn.minpts', z.int().min(1), 'Neighbours that make a core point, itself included.'),
    distance: distanceOption({ flag: 'SNNDistance', aliases: ['distance'] }),
  },
  check: ({ k, epsilon }) =>
    epsilon > k ? `lists of ${k} (-sharedNearestNeighbors) cannot share ${epsilon} (-snn.epsilon).` : undefined,
  async run({ k, epsilon, minPts, distance }, context): Promise<ClusteringResult> {
    const { relation, forEach } = context;
    if (k > relation.size) {
      throw inputError(`-sharedNearestNeighbors is ${k}, but the data has only ${plural(relation.size, 'object')}.`, {
        place: { file: relation.source.name },
        remedy: 'Choose lists that are shorter than the clusters that you expect.',
      });
    }
    const shared = new SharedNeighbours(await relation.knn(distance).table(k), epsilon);
    const counts = new Uint32Array(relation.size);
    await forEach('Counting shared neighbours', relation.size, (id) => (counts[id] = shared.count(id, minPts)));
    const clusterOf = await growRegions(coresOf(counts, minPts), shared.sweep, context);
    const result = clustering(relation, withoutSmallClusters(clusterOf, minPts));
    warnIfTrivial(result, context, {
      method: 'SNNClustering',
      minPts: { flag: 'snn.minpts', value: minPts },
      loosen: 'a smaller -snn.epsilon or -snn.minpts',
      split: 'A larger -snn.epsilon',
    });
    return result;
  },
});

function withoutSmallClusters(clusterOf: Int32Array, smallest: number): Int32Array {
  const sizes = new Int32Array(clusterOf.length);
  for (const cluster of clusterOf) if (cluster !== NOISE) sizes[cluster]++;
  let kept = 0;
  const numbers = sizes.map((size) => (size >= smallest ? kept++ : NOISE));
  return clusterOf.map((cluster) => (cluster === NOISE ? NOISE : numbers[cluster]));
}
