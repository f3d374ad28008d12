import { plural } from '@kdd/core';
import { defineAgglomeration, MATRIX_MEMORY, MERGING } from './agglomeration.js';

/** From about here on, a run takes more than some seconds. */
const MANY_OBJECTS = 3000;
/** One search of a large matrix takes seconds, so it pauses in between. */
const ROWS_BETWEEN_PAUSES = 256;

/** Agglomerative clustering as in the textbook. */
export const AGNES = defineAgglomeration({
  name: 'clustering.hierarchical.AGNES',
  aliases: ['hac', 'sahn'],
  summary: 'Builds a dendrogram by merging the two nearest clusters again and again, searching all pairs each time.',
  description: 'Of pairs that tie, the first in row order is merged. Anderberg gives the same dendrogram far sooner.',
  reference: 'Kaufman and Rousseeuw: Agglomerative Nesting (Program AGNES). In: Finding Groups in Data, 1990',
  cost: `Time n³. ${MATRIX_MEMORY}`,
  async agglomerate(matrix, { progress, warn }) {
    const size = matrix.clusters.length;
    if (size > MANY_OBJECTS) {
      warn(
        `AGNES takes cubic time, which is long for ${plural(size, 'object')}. Anderberg gives the same dendrogram far sooner.`,
      );
    }
    for (let step = 0; step < size - 1; step++) {
      const { clusters } = matrix;
      let [x, y, least] = [0, 0, Infinity];
      for (let i = 1; i < clusters.length; i++) {
        const nearest = matrix.nearestBelow(clusters[i]);
        const between = matrix.between(clusters[i], nearest);
        if (between < least) [x, y, least] = [clusters[i], nearest, between];
        if (i % ROWS_BETWEEN_PAUSES === 0) await progress(MERGING, step, size - 1);
      }
      matrix.merge(x, y);
      await progress(MERGING, step + 1, size - 1);
    }
    return matrix.merges;
  },
});
