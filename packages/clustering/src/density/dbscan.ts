import { clustering, formatCount, NOISE, plural, type ClusteringResult, type RunContext } from '@kdd/core';
import { anyObjects, defineAlgorithm, type Sweep } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';

/** Density-based clustering with noise. */
export const DBSCAN = defineAlgorithm({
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
      z.number().min(0),
      'The radius of a neighbourhood, in the units of the distance.',
    ),
    minPts: option('dbscan.minpts', z.int().min(1), 'Objects within epsilon that make a core point, itself included.'),
    distance: distanceOption(),
  },
  async run({ epsilon, minPts, distance }, context): Promise<ClusteringResult> {
    const { relation, warn } = context;
    const range = relation.range(distance);
    const counts = await range.count(epsilon, { enough: minPts });
    const clusterOf = await growClusters(counts, { minPts, sweep: await range.sweep(epsilon) }, context);
    const result = clustering(relation, clusterOf);
    const doubt = doubtAbout(result, { size: relation.size, minPts });
    if (doubt) warn(doubt);
    return result;
  },
});

/** Expands one cluster after another from its first core point. The sweep leaves a border point with the first. */
async function growClusters(
  counts: Uint32Array,
  { minPts, sweep }: { readonly minPts: number; readonly sweep: Sweep },
  { forEach }: RunContext,
): Promise<Int32Array> {
  const clusterOf = new Int32Array(counts.length).fill(NOISE);
  const cores = counts.reduce((total, count) => total + (count >= minPts ? 1 : 0), 0);
  const unexpanded = new Uint32Array(cores);
  let waiting = 0;
  let cluster = NOISE;
  let seed = 0;
  const join = (id: number): void => {
    if (clusterOf[id] !== NOISE) return;
    clusterOf[id] = cluster;
    if (counts[id] >= minPts) unexpanded[waiting++] = id;
  };
  // Every core point is expanded exactly once, so each step takes one.
  await forEach('Growing clusters', cores, () => {
    if (waiting === 0) {
      while (counts[seed] < minPts || clusterOf[seed] !== NOISE) seed++;
      cluster++;
      join(seed);
    }
    sweep(unexpanded[--waiting], join);
  });
  return clusterOf;
}

function doubtAbout(
  { clusters }: ClusteringResult,
  { size, minPts }: { readonly size: number; readonly minPts: number },
): string | undefined {
  if (minPts > size)
    return `DBSCAN found only noise, as -dbscan.minpts is ${minPts} and there are ${plural(size, 'object')}.`;
  if (clusters.length === 0) {
    return 'DBSCAN found only noise. Try a larger -dbscan.epsilon or a smaller -dbscan.minpts, and check that the features are on one scale.';
  }
  if (clusters.length > 1) return undefined;
  return `DBSCAN found a single cluster, with ${formatCount(clusters[0].size)} of ${plural(size, 'object')}. A smaller -dbscan.epsilon may split it.`;
}
