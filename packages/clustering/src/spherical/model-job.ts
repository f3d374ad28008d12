import { addRow, positionsOf } from '@kdd/compute';
import type { IdRange, Job } from '@kdd/core';
import { ellipsoidOfSum, exponentOf, type Ellipsoid } from './ellipsoid.js';
import { dotRow, largestSize, nonZerosOf, type Rows } from './rows.js';

interface Partition {
  readonly rows: Rows;
  readonly s: number;
  readonly clusterOf: Int32Array;
  /** Shared. The job fills in each row's similarity to its own cluster. */
  readonly similarities: Float64Array;
}

/** The best centroid and weights of each cluster in a range; nothing for an empty one. */
export const modelJob: Job<Partition, IdRange, (Ellipsoid | undefined)[]> = {
  name: 'spherical.model',
  prepare({ rows, s, clusterOf, similarities }, { checkpoint }) {
    const dense = new Float64Array(rows.dimensions);

    function modelOf(members: readonly number[]): Ellipsoid {
      dense.fill(0);
      for (const id of members) addRow(rows, id, dense);
      // Rows that cancel are served equally by every centroid.
      if (!dense.some(Boolean)) addRow(rows, members[0], dense);
      const ellipsoid = ellipsoidOfSum(nonZerosOf(dense), s);
      turnIntoDirection(dense, ellipsoid, s);
      for (const id of members) similarities[id] = dotRow(rows, id, dense);
      return ellipsoid;
    }

    return async ({ start, end }) => {
      const models = [];
      for (let cluster = start; cluster < end; cluster++) {
        const members = positionsOf(cluster, clusterOf);
        models.push(members.length > 0 ? modelOf(members) : undefined);
        await checkpoint();
      }
      return models;
    };
  },
};

/** Replaces a sum S by the direction of its best ellipsoid. That is the gradient of ‖S‖ₚ: weightⱼ · ‖S‖ₚ / Sⱼ. */
function turnIntoDirection(total: Float64Array, { centroid, weights }: Required<Ellipsoid>, s: number): void {
  const { indices } = centroid;
  const norm = largestSize(total) * largestSize(weights) ** (-1 / exponentOf(s));
  for (let i = 0; i < indices.length; i++) total[indices[i]] = weights[i] && weights[i] / (total[indices[i]] / norm);
}
