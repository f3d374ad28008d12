import type { ClusteringResult } from './clustering.js';
import type { Result } from './result.js';

/** A row of SciPy's linkage matrix. With n leaves, a number below n is a leaf, and n + i is what merge i made. */
export type Merge = readonly [left: number, right: number, height: number, size: number];

/** The merges that join all rows into one cluster. */
export interface DendrogramResult extends Result {
  readonly kind: 'dendrogram';
  /** The input row of each leaf, rising from 0. Unless rows were left out, leaf i is row i. */
  readonly leaves: readonly number[];
  /** SciPy's linkage matrix. Heights never fall, except under a linkage that is not reducible. */
  readonly linkage: readonly Merge[];
  /** Per leaf, if the heights are mutual reachability distances. */
  readonly coreDistances?: readonly number[];
  /** Per input row, if the input has ids. */
  readonly ids?: readonly string[];
}

/** Where a cluster lies in its dendrogram. */
export interface DendrogramModel {
  /** Its topmost node, numbered as in the linkage matrix. */
  readonly node: number;
  /** The height of that node: 0 for a single row. */
  readonly height: number;
  /** In a nested clustering, the index of the cluster around it. A cluster's size counts only its own rows. */
  readonly parent?: number;
}

/** Clusters that were taken from a dendrogram. */
export interface DendrogramClustering extends ClusteringResult<DendrogramModel> {
  readonly dendrogram: DendrogramResult;
}

/** The clusters of HDBSCAN*, with outlier scores. */
export interface HDBSCANResult extends DendrogramClustering {
  /** Per input row: 0 in the densest part of a cluster, near 1 for an outlier, `null` if it was left out. */
  readonly glosh: readonly (number | null)[];
}

export const isDendrogram = (result: Result): result is DendrogramResult => result.kind === 'dendrogram';
