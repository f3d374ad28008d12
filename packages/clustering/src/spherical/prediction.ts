import { clustering, KddError, positionsOfLargest, sum, type VectorColumn } from '@kdd/core';
import type { AlgorithmContext } from '@kdd/database';
import { labelRows } from './by-name.js';
import { prepareInput } from './input.js';
import { TYPICAL_ROWS, type SphericalResult } from './result.js';
import { membersOf } from './rows.js';

/** Gives each row to the most similar cluster of a fit. The clusters' models stay as they are. */
export async function predictByDirection<R extends SphericalResult>(
  context: AlgorithmContext<VectorColumn> & { readonly fit: R },
  { normalize }: { readonly normalize: boolean },
): Promise<R> {
  const { relation, fit, checkpoint } = context;
  if (fit.clusters.length === 0 || !fit.clusters.every(({ centroid }) => 'forEachNonZero' in Object(centroid))) {
    throw new KddError('KDD_STORAGE', 'The model does not hold a centroid for each cluster.', {
      remedy: 'Fit it again.',
    });
  }
  const input = await prepareInput(relation, { normalize }, context);
  const rows = { ...input.vectors, featureNames: relation.featureNames };
  const { clusterOf, similarities } = await labelRows(rows, fit, checkpoint);
  const models = membersOf(clusterOf, fit.clusters.length).map((members, cluster) => {
    const fits = members.map((id) => similarities[id] / input.lengths[id]);
    const typicalRows = positionsOfLargest(fits, TYPICAL_ROWS).map((i) => input.rows[members[i]]);
    return { ...fit.clusters[cluster], size: members.length, typicalRows };
  });
  return { ...fit, ...clustering(input, clusterOf, models), objective: sum(similarities) * input.scale };
}
