import type { Direction } from '@kdd/compute';
import { isClusteringResult, KddError, plural, type Cluster, type Result } from '@kdd/core';
import { matchByName, type NamedModel } from './by-name.js';
import type { Problem } from './problem.js';
import { copyOfRow, unitVector, type Rows } from './rows.js';

export type EarlierCluster = Cluster & NamedModel;

/** The clusters of the batch before, if there was one. */
export function clustersBefore(previous: Result | undefined, k: number): readonly EarlierCluster[] | undefined {
  if (!previous) return undefined;
  const clusters = isClusteringResult(previous) ? previous.clusters : [];
  const usable = clusters.filter((cluster): cluster is EarlierCluster => cluster.centroid !== undefined);
  if (usable.length === k) return usable;
  throw new KddError(
    'KDD_PARAMETER',
    `k is ${k}, but the result to go on from has ${plural(usable.length, 'centroid')}.`,
    {
      remedy: 'Use the k and the algorithm that made it.',
    },
  );
}

/**
 * The centroids that a later batch starts from. One that shares no feature with the batch waits for its topic to
 * return, unless a cluster's worth of rows share none with any centroid: then it starts afresh from one of those.
 */
export function centroidsToResume(
  earlier: readonly EarlierCluster[],
  { rows, k }: Problem,
  featureNames: readonly string[],
): { readonly centroids: Direction[]; readonly renewed: number[] } {
  const centroids = matchByName(
    earlier.map(({ centroid }) => centroid),
    featureNames,
  );
  const renewed: number[] = [];
  const inBatch = new Uint8Array(rows.dimensions);
  if (rows.type === 'dense') inBatch.fill(1);
  else mark(inBatch, rows.indices);
  const known = new Uint8Array(rows.dimensions);
  for (const { indices } of centroids) mark(known, indices);
  const idle = centroids.flatMap(({ indices }, cluster) => (indices.some((j) => inBatch[j]) ? [] : [cluster]));
  if (idle.length === 0) return { centroids, renewed };

  const knownShare = (id: number): number => shareOfRow(rows, id, known);
  const strangers = Array.from({ length: rows.size }, (_, id) => id).filter((id) => knownShare(id) === 0);
  const wanted = Math.min(strangers.length, Math.round((strangers.length * k) / rows.size));
  for (const cluster of idle.slice(0, wanted)) {
    const shares = strangers.map(knownShare);
    const [id] = strangers.splice(shares.indexOf(shares.reduce((a, b) => Math.min(a, b))), 1);
    centroids[cluster] = unitVector(copyOfRow(rows, id));
    mark(known, centroids[cluster].indices);
    renewed.push(cluster);
  }
  return { centroids, renewed };
}

function mark(flags: Uint8Array, features: Uint32Array): void {
  for (let i = 0; i < features.length; i++) flags[features[i]] = 1;
}

/** The share of a row's features that are flagged. */
function shareOfRow(rows: Rows, id: number, flags: Uint8Array): number {
  const { indices } = copyOfRow(rows, id);
  return indices.reduce((count, feature) => count + flags[feature], 0) / indices.length;
}
