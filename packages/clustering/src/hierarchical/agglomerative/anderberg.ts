import { defineAgglomeration, MATRIX_MEMORY, MERGING } from './agglomeration.js';
import type { ClusterMatrix } from './cluster-matrix.js';

/** Agglomerative clustering that remembers each cluster's nearest neighbour. */
export const Anderberg = defineAgglomeration({
  name: 'clustering.hierarchical.Anderberg',
  aliases: ['clustering.hierarchical.AnderbergHierarchicalClustering'],
  summary: "Builds AGNES's dendrogram quickly, by remembering each cluster's nearest neighbour. It takes any linkage.",
  reference: 'Anderberg: Hierarchical Clustering Methods. In: Cluster Analysis for Applications, 1973',
  cost: `Time n² on most data, n³ at worst. ${MATRIX_MEMORY}`,
  async agglomerate(matrix, { forEach }) {
    const steps = matrix.clusters.length - 1;
    const minima = new RowMinima(matrix);
    await forEach('Finding nearest clusters', steps, (step) => minima.rescan(step + 1));
    await forEach(MERGING, steps, () => {
      const x = minima.least();
      const y = minima.nearest[x];
      matrix.merge(x, y);
      minima.followMerge(x, y);
    });
    return matrix.merges;
  },
});

/**
 * For each cluster, the first of the nearest lower ones. A row whose minimum was merged away keeps the old value as
 * a lower bound, and is searched again only when that is the least of all (Müllner, arXiv:1109.2378).
 */
class RowMinima {
  readonly nearest: Uint32Array;
  private readonly distances: Float64Array;
  private readonly isStale: Uint8Array;

  constructor(private readonly matrix: ClusterMatrix) {
    const size = matrix.clusters.length;
    this.nearest = new Uint32Array(size);
    this.distances = new Float64Array(size);
    this.isStale = new Uint8Array(size);
  }

  rescan(x: number): void {
    this.nearest[x] = this.matrix.nearestBelow(x);
    this.distances[x] = this.matrix.between(x, this.nearest[x]);
    this.isStale[x] = 0;
  }

  /** The first cluster with the least minimum. */
  least(): number {
    const { distances } = this;
    const { clusters } = this.matrix;
    for (;;) {
      let best = clusters[1];
      for (let i = 2; i < clusters.length; i++) if (distances[clusters[i]] < distances[best]) best = clusters[i];
      if (this.isStale[best] === 0) return best;
      this.rescan(best);
    }
  }

  followMerge(x: number, y: number): void {
    const { matrix, nearest, distances, isStale } = this;
    const { clusters } = matrix;
    if (y > 0) this.rescan(y);
    for (let i = clusters.length - 1; clusters[i] > y; i--) {
      const other = clusters[i];
      const between = matrix.between(other, y);
      if (between < distances[other] || (between === distances[other] && y <= nearest[other] && !isStale[other])) {
        nearest[other] = y;
        distances[other] = between;
        isStale[other] = 0;
      } else if (nearest[other] === x || nearest[other] === y) isStale[other] = 1;
    }
  }
}
