import { plural } from '@kdd/core';
import { defineAgglomeration, MATRIX_MEMORY, MERGING } from './agglomeration.js';

/** From about here on, a run takes more than some seconds. */
const MANY_OBJECTS = 3000;

/** Agglomerative clustering as in the textbook. */
export const AGNES = defineAgglomeration({
  name: 'clustering.hierarchical.AGNES',
  aliases: ['hac', 'sahn'],
  summary: 'Builds a dendrogram by merging the two nearest clusters again and again, searching all pairs each time.',
  description: 'Of pairs that tie, the first in row order is merged. Anderberg gives the same dendrogram far sooner.',
  reference: 'Kaufman and Rousseeuw: Agglomerative Nesting (Program AGNES). In: Finding Groups in Data, 1990',
  cost: `Time n³. ${MATRIX_MEMORY}`,
  async agglomerate(matrix, { forEach, warn }) {
    const size = matrix.clusters.length;
    if (size > MANY_OBJECTS) {
      warn(
        `AGNES takes cubic time, which is long for ${plural(size, 'object')}. Anderberg gives the same dendrogram far sooner.`,
      );
    }
    await forEach(MERGING, size - 1, () => {
      let [x, y, least] = [0, 0, Infinity];
      for (const cluster of matrix.clusters.subarray(1)) {
        const nearest = matrix.nearestBelow(cluster);
        const between = matrix.between(cluster, nearest);
        if (between < least) [x, y, least] = [cluster, nearest, between];
      }
      matrix.merge(x, y);
    });
    return matrix.merges;
  },
});
