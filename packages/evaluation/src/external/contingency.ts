/** How two partitions of the same objects overlap. */
export interface Contingency {
  readonly total: number;
  readonly clusterSizes: readonly number[];
  readonly classSizes: readonly number[];
  /** The overlaps that are not empty. */
  readonly cells: readonly { readonly cluster: number; readonly class: number; readonly count: number }[];
}

/** One group per row. `null` and the empty string stand for none. */
export type Labelling = readonly (number | string | null)[];

const isKnown = (group: Labelling[number]): group is number | string => group !== null && group !== '';

/** The table of the rows that have a group on both sides. */
export function contingencyOf(clusters: Labelling, classes: Labelling): Contingency {
  const [byCluster, byClass] = [new Groups(), new Groups()];
  const overlaps: Map<number, number>[] = [];
  let total = 0;
  for (let row = 0; row < clusters.length; row++) {
    const cluster = clusters[row];
    const label = classes[row];
    if (!isKnown(cluster) || !isKnown(label)) continue;
    const counts = (overlaps[byCluster.add(cluster)] ??= new Map<number, number>());
    const group = byClass.add(label);
    counts.set(group, (counts.get(group) ?? 0) + 1);
    total++;
  }
  const cells = overlaps.flatMap((counts, cluster) =>
    Array.from(counts, ([group, count]) => ({ cluster, class: group, count })),
  );
  return { total, clusterSizes: byCluster.sizes, classSizes: byClass.sizes, cells };
}

/** Numbers groups as they are first seen, and counts their members. */
class Groups {
  readonly sizes: number[] = [];
  private readonly numbers = new Map<number | string, number>();

  add(key: number | string): number {
    let group = this.numbers.get(key);
    if (group === undefined) this.numbers.set(key, (group = this.sizes.push(0) - 1));
    this.sizes[group]++;
    return group;
  }
}

/** The share of the rows that are in their cluster's largest class or, by `class`, in their class's largest cluster. */
export function purity({ cells, total }: Contingency, by: 'cluster' | 'class' = 'cluster'): number {
  const largest = new Map<number, number>();
  for (const cell of cells) largest.set(cell[by], Math.max(cell.count, largest.get(cell[by]) ?? 0));
  return [...largest.values()].reduce((a, b) => a + b, 0) / total;
}
