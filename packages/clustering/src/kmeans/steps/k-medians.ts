import { membersOf } from '../../spherical/rows.js';
import type { Rows } from '../problem.js';
import type { KMeansStep, Run } from '../run.js';
import { lloydStep } from './lloyd.js';

/** Lloyd's assignment, and as a centre each feature's median: the lower middle value, for an even count. */
export function kMediansStep(run: Run): KMeansStep {
  const { rows, k, clusterOf, context } = run;
  let before: readonly number[][] = [];
  return {
    ...lloydStep(run),
    async update() {
      const clusters = membersOf(clusterOf, k);
      for (const [cluster, members] of clusters.entries()) {
        const isUnchanged =
          before[cluster]?.length === members.length && before[cluster].every((id) => clusterOf[id] === cluster);
        if (members.length === 0 || isUnchanged) continue;
        const valuesOf = featureReader(rows, members);
        const median = new Float64Array(rows.dimensions);
        await context.forEach('Medians', median.length, (feature) => {
          median[feature] = lowerMedian(valuesOf(feature), members.length);
        });
        run.setCentre(cluster, median);
      }
      before = clusters;
    },
  };
}

/** Gives the stored values that some rows have for a feature. */
function featureReader(rows: Rows, ids: readonly number[]): (feature: number) => Float64Array {
  const { values, dimensions } = rows;
  if (rows.type === 'dense') {
    const column = new Float64Array(ids.length);
    return (feature) => {
      for (let i = 0; i < ids.length; i++) column[i] = values[ids[i] * dimensions + feature];
      return column;
    };
  }
  const columns = new Array<number[] | undefined>(dimensions);
  for (const id of ids) {
    for (let i = rows.offsets[id]; i < rows.offsets[id + 1]; i++) (columns[rows.indices[i]] ??= []).push(values[i]);
  }
  const none = new Float64Array();
  // With zeros in the majority, the other values do not matter.
  return (feature) =>
    columns[feature] && 2 * columns[feature].length >= ids.length ? new Float64Array(columns[feature]) : none;
}

/** Of `count` values, those not stored being 0. */
function lowerMedian(stored: Float64Array, count: number): number {
  if (stored.length === 0) return 0;
  stored.sort();
  const rank = (count - 1) >> 1;
  if (stored[rank] < 0) return stored[rank];
  return Math.max(0, stored[rank - (count - stored.length)] ?? 0);
}
