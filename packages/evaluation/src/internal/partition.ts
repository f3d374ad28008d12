import { NOISE, sharedUint32, type ClusteringResult } from '@kdd/core';
import type { Relation } from '@kdd/database';

/** What becomes of noise in a score that needs no labels: a cluster for each row, one for all, or none. */
export type NoiseHandling = 'TREAT_NOISE_AS_SINGLETONS' | 'MERGE_NOISE' | 'IGNORE_NOISE';

/** Objects by cluster. Cluster c, which is never empty, has the `members` from `starts[c]` up to `starts[c + 1]`. */
export interface Partition {
  readonly count: number;
  readonly members: Uint32Array;
  readonly starts: Uint32Array;
  /** The share of the clustered objects that are members: 1 unless noise is ignored. */
  readonly coverage: number;
}

export interface PartitionRequest {
  readonly result: ClusteringResult;
  readonly relation: Relation;
  readonly noiseHandling: NoiseHandling;
  /** The objects to look at; by default all. */
  readonly sample?: readonly number[];
}

export function partitionOf({ result, relation, noiseHandling, sample }: PartitionRequest): Partition {
  const groups = result.clusters.map((): number[] => []);
  const noise: number[] = [];
  for (let at = 0; at < (sample?.length ?? relation.size); at++) {
    const id = sample ? sample[at] : at;
    const cluster = result.assignment[relation.rows[id]];
    if (cluster !== null) (cluster === NOISE ? noise : groups[cluster]).push(id);
  }
  if (noiseHandling === 'MERGE_NOISE') groups.push(noise);
  if (noiseHandling === 'TREAT_NOISE_AS_SINGLETONS') for (const id of noise) groups.push([id]);
  const filled = groups.filter((group) => group.length > 0);
  const starts = sharedUint32(filled.length + 1);
  filled.forEach((group, cluster) => (starts[cluster + 1] = starts[cluster] + group.length));
  const members = sharedUint32(starts[filled.length]);
  filled.forEach((group, cluster) => members.set(group, starts[cluster]));
  const coverage = noiseHandling === 'IGNORE_NOISE' ? 1 - noiseShareOf(result) : 1;
  return { count: filled.length, members, starts, coverage };
}

/** Of the rows that were not left out. */
export function noiseShareOf({ assignment }: ClusteringResult): number {
  let [noise, clustered] = [0, 0];
  for (const cluster of assignment) {
    if (cluster === NOISE) noise++;
    if (cluster !== null) clustered++;
  }
  return noise === 0 ? 0 : noise / clustered;
}
