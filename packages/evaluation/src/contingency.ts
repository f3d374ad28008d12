import { sum } from '@kdd/core';

/** How two partitions of the same objects overlap. */
export interface Contingency {
  readonly total: number;
  readonly clusterSizes: readonly number[];
  readonly classSizes: readonly number[];
  /** The overlaps that are not empty. */
  readonly cells: readonly { readonly cluster: number; readonly class: number; readonly count: number }[];
}

export function contingencyOf(clusters: readonly unknown[], classes: readonly unknown[]): Contingency {
  const [byCluster, byClass] = [numberGroups(clusters), numberGroups(classes)];
  const width = byClass.sizes.length;
  const counts = new Map<number, number>();
  byCluster.groupOf.forEach((cluster, object) => {
    const cell = cluster * width + byClass.groupOf[object];
    counts.set(cell, (counts.get(cell) ?? 0) + 1);
  });
  const cells = [...counts].map(([cell, count]) => ({ cluster: Math.floor(cell / width), class: cell % width, count }));
  return { total: clusters.length, clusterSizes: byCluster.sizes, classSizes: byClass.sizes, cells };
}

function numberGroups(keys: readonly unknown[]): { groupOf: number[]; sizes: number[] } {
  const numbers = new Map<unknown, number>();
  const sizes: number[] = [];
  const groupOf = keys.map((key) => {
    const group = numbers.get(key) ?? sizes.push(0) - 1;
    numbers.set(key, group);
    sizes[group]++;
    return group;
  });
  return { groupOf, sizes };
}

/** Mutual information over the arithmetic mean of the two entropies. */
export function normalizedMutualInformation({ total, clusterSizes, classSizes, cells }: Contingency): number {
  const entropy = (sizes: readonly number[]): number => -sum(sizes.map((n) => (n / total) * Math.log(n / total)));
  const separate = entropy(clusterSizes) + entropy(classSizes);
  const joint = entropy(cells.map(({ count }) => count));
  return separate === 0 ? 1 : Math.max(0, (2 * (separate - joint)) / separate);
}

/** Hubert and Arabie's Rand index, corrected for chance. */
export function adjustedRandIndex({ total, clusterSizes, classSizes, cells }: Contingency): number {
  const pairs = (sizes: readonly number[]): number => sum(sizes.map((n) => (n * (n - 1)) / 2));
  const [inCluster, inClass] = [pairs(clusterSizes), pairs(classSizes)];
  const inBoth = pairs(cells.map(({ count }) => count));
  if (inBoth === inCluster && inBoth === inClass) return 1;
  const expected = (inCluster * inClass) / pairs([total]);
  return (inBoth - expected) / ((inCluster + inClass) / 2 - expected);
}
