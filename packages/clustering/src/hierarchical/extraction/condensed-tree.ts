import { sum } from '@kdd/core';
import { NONE, type Nodes } from './nodes.js';

/** A cluster from the level at which it splits off, down to where it splits itself or falls apart. */
export interface CondensedCluster {
  /** Its topmost node in the dendrogram. */
  readonly node: number;
  readonly parent?: CondensedCluster;
  readonly children: CondensedCluster[];
  /** The density, 1 / height, at which it splits off. */
  readonly birth: number;
  /** Its excess of mass: the sum over its rows of how far above `birth` each one's density reaches within it. */
  stability: number;
  /** The lowest height above 0 at which it, or a cluster within it, loses a row. */
  lowest: number;
}

export interface CondensedTree {
  /** The root, and every other cluster after its parent. */
  readonly clusters: readonly CondensedCluster[];
  /** Per leaf: the number of the last cluster that it is in, and the height below which it is noise. */
  readonly lastClusters: Int32Array;
  readonly exits: Float64Array;
}

/**
 * Descends a dendrogram level by level. All merges of one height are undone together, so their order, and with it
 * that of the rows, changes nothing. A cluster splits only where two of its parts have `minSize` rows.
 */
export function condense(nodes: Nodes, minSize: number): CondensedTree {
  const { root, leafCount, levels, sizes, children, dendrogram } = nodes;
  const clusters: CondensedCluster[] = [];
  // Per node: the cluster that it is, or has dropped out of at its exit. Merges undone with their parent have none.
  const lastClusters = new Int32Array(root + 1).fill(NONE);
  const exits = new Float64Array(root + 1).fill(NONE);
  const found = (node: number, birth: number, parent?: CondensedCluster): void => {
    const cluster = { node, parent, children: [], birth, stability: 0, lowest: Infinity };
    lastClusters[node] = clusters.push(cluster) - 1;
    parent?.children.push(cluster);
  };
  const lose = (cluster: CondensedCluster, node: number, level: number): void => {
    exits[node] = level;
    if (level > 0) cluster.lowest = Math.min(cluster.lowest, level);
  };
  const undo = (node: number): void => {
    const cluster = clusters[lastClusters[node]];
    const level = levels[node];
    const parts = partsOf(nodes, node);
    // Equal rows are never told apart.
    const large = parts.filter((part) => level > 0 && sizes[part] >= minSize);
    const heir = large.length === 1 ? large[0] : undefined;
    cluster.stability += (sizes[node] - (heir === undefined ? 0 : sizes[heir])) * (1 / level - cluster.birth);
    for (const part of parts) {
      lastClusters[part] = lastClusters[node];
      if (level === 0 || sizes[part] < minSize) lose(cluster, part, level);
      else if (part !== heir) found(part, 1 / level, cluster);
    }
  };

  found(root, 0);
  for (let node = root; node >= 0; node--) {
    if (lastClusters[node] === NONE) continue;
    if (exits[node] !== NONE) {
      for (let i = 2 * (node - leafCount), end = i + 2; i >= 0 && i < end; i++) {
        lastClusters[children[i]] = lastClusters[node];
        exits[children[i]] = exits[node];
      }
    } else if (node >= leafCount) undo(node);
    else {
      // With a minimum size of 1, a row is a cluster down to its core distance.
      const cluster = clusters[lastClusters[node]];
      const level = dendrogram.coreDistances?.[node] || (node === root ? 0 : levels[nodes.parents[node]]);
      cluster.stability = 1 / level - cluster.birth;
      lose(cluster, node, level);
    }
  }
  for (const { parent, lowest } of clusters.toReversed()) if (parent) parent.lowest = Math.min(parent.lowest, lowest);
  return { clusters, lastClusters: lastClusters.subarray(0, leafCount), exits: exits.subarray(0, leafCount) };
}

/** What a node falls into when all its merges at its own level are undone. */
function partsOf({ leafCount, levels, children }: Nodes, node: number): number[] {
  const parts = [children[2 * (node - leafCount)], children[2 * (node - leafCount) + 1]];
  for (let i = 0; i < parts.length; i++) {
    while (parts[i] >= leafCount && levels[parts[i]] === levels[node]) {
      const first = 2 * (parts[i] - leafCount);
      parts[i] = children[first];
      parts.push(children[first + 1]);
    }
  }
  return parts;
}

/** The clusters, none inside another and the root not among them, that have the greatest stability in sum. */
export function mostStable({ clusters }: CondensedTree): CondensedCluster[] {
  const best = new Map<CondensedCluster, number>();
  for (const cluster of clusters.toReversed()) {
    // Sorted, so that rounding does not depend on the order of the rows.
    const below = sum(cluster.children.map((child) => best.get(child) ?? 0).sort((a, b) => a - b));
    best.set(cluster, Math.max(cluster.stability, below));
  }
  const chosen: CondensedCluster[] = [];
  const pending = [...clusters[0].children];
  for (let cluster = pending.pop(); cluster; cluster = pending.pop()) {
    if (best.get(cluster) === cluster.stability) chosen.push(cluster);
    else for (const child of cluster.children) pending.push(child);
  }
  return chosen;
}

/** GLOSH: how far a row's density falls short of the highest in the cluster that it last belongs to. */
export function gloshOf({ clusters, lastClusters, exits }: CondensedTree, leaf: number): number {
  const { lowest } = clusters[lastClusters[leaf]];
  return exits[leaf] <= lowest ? 0 : 1 - lowest / exits[leaf];
}
