import { sortEdges } from '../dendrogram.js';
import { defineAgglomeration, MATRIX_MEMORY, MERGING } from './agglomeration.js';
import type { ClusterMatrix } from './cluster-matrix.js';

/** Agglomerative clustering by chains of nearest neighbours. */
export const NNChain = defineAgglomeration({
  name: 'clustering.hierarchical.NNChain',
  summary: "Builds a dendrogram by following nearest neighbours until two clusters are each other's nearest.",
  description:
    "It gives AGNES's dendrogram, except that pairs which tie may be merged in another order. That holds only for " +
    'reducible linkages, so the centroid and median linkages are refused.',
  reference:
    'Murtagh: A survey of recent advances in hierarchical clustering algorithms. The Computer Journal 26(4), 1983',
  cost: `Time n². ${MATRIX_MEMORY}`,
  check: ({ linkage }) =>
    linkage.reducible
      ? undefined
      : `${linkage.definition.name} is not reducible, so chains of neighbours would give a wrong dendrogram. Use Anderberg for it.`,
  async agglomerate(matrix, { forEach }) {
    const chain: number[] = [];
    await forEach(MERGING, matrix.clusters.length - 1, () => {
      if (chain.length === 0) chain.push(0);
      for (;;) {
        const [tip, previous] = [chain[chain.length - 1], chain.at(-2)];
        const nearest = nearestTo(matrix, tip, previous);
        if (nearest === previous) break;
        chain.push(nearest);
      }
      const pair = chain.splice(-2);
      matrix.merge(Math.max(...pair), Math.min(...pair));
    });
    return sortEdges(matrix.merges);
  },
});

/** The cluster before it in the chain wins a tie, so that every chain ends. */
function nearestTo(matrix: ClusterMatrix, tip: number, previous?: number): number {
  const { clusters } = matrix;
  let nearest = previous ?? tip;
  let least = previous === undefined ? Infinity : matrix.between(tip, previous);
  for (let i = 0; i < clusters.length; i++) {
    const between = clusters[i] === tip ? Infinity : matrix.between(tip, clusters[i]);
    if (between >= least) continue;
    nearest = clusters[i];
    least = between;
  }
  return nearest;
}
