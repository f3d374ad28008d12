import { inputError } from '@kdd/core';
import { createSpanningTree, type SpanningTree } from '@kdd/database';
import { BAND, rowStart } from './distance-triangle.js';
import type { Linkage } from './linkage.js';

/** The distances between the clusters that are left. Each cluster goes by the id of its first object. */
export class ClusterMatrix {
  /** The merges so far, each as an edge between the two clusters. */
  readonly merges: SpanningTree;
  /** The distance between x and a lower y is `values[rowStarts[x] + BAND * y]`. */
  private readonly rowStarts: Uint32Array;
  /** The clusters that are left, rising. */
  clusters: Uint32Array;
  private readonly sizes: Uint32Array;

  constructor(
    private readonly values: Float64Array,
    size: number,
    private readonly linkage: Linkage,
  ) {
    this.merges = createSpanningTree(size);
    this.clusters = new Uint32Array(size).map((_, id) => id);
    this.rowStarts = this.clusters.map(rowStart);
    this.sizes = new Uint32Array(size).fill(1);
  }

  between(x: number, y: number): number {
    return this.values[x > y ? this.rowStarts[x] + BAND * y : this.rowStarts[y] + BAND * x];
  }

  /** The first of the lower clusters that are nearest to x. There must be a lower one. */
  nearestBelow(x: number): number {
    const { values, clusters } = this;
    const row = this.rowStarts[x];
    let nearest = 0;
    let least = values[row];
    for (let i = 1; clusters[i] < x; i++) {
      if (values[row + BAND * clusters[i]] >= least) continue;
      nearest = clusters[i];
      least = values[row + BAND * nearest];
    }
    return nearest;
  }

  /** Merges x into the lower y. */
  merge(x: number, y: number): void {
    const { values, rowStarts, sizes, merges, linkage } = this;
    const between = this.between(x, y);
    const step = sizes.length - this.clusters.length;
    merges.from[step] = x;
    merges.to[step] = y;
    merges.lengths[step] = between;

    const position = this.clusters.indexOf(x);
    const clusters = (this.clusters = this.clusters.copyWithin(position, position + 1).subarray(0, -1));
    const update = linkage.update({ sizeA: sizes[x], sizeB: sizes[y], between });
    const reducible = linkage.reducible === true;
    for (let i = 0; i < clusters.length; i++) {
      const other = clusters[i];
      if (other === y) continue;
      const cell = other < y ? rowStarts[y] + BAND * other : rowStarts[other] + BAND * y;
      const toX = this.between(x, other);
      const merged = update(toX, values[cell], sizes[other]);
      if (!(merged >= 0 && merged < Infinity)) this.refuse(merged);
      // Rounding must not undo reducibility: heights would fall, and a chain of neighbours could run in a circle.
      values[cell] = reducible ? Math.max(merged, Math.min(toX, values[cell])) : merged;
    }
    sizes[y] += sizes[x];
  }

  private refuse(distance: number): never {
    throw inputError(`${this.linkage.definition.name} gave ${distance} as the distance between two clusters.`, {
      remedy: 'Rescale the data, for example with -dbc.filter minmax, or choose another linkage.',
    });
  }
}
