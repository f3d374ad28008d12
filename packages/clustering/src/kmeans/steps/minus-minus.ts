import { KddError, NOISE, plural, sharedFloat64, sharedInt32, sum } from '@kdd/core';
import { openRowPass, rowJob } from '../parallel-pass.js';
import type { KMeansStep, Run } from '../run.js';

export interface Trimming {
  /** Below 1 a share of the rows, else a count. */
  readonly outliers: number;
  readonly noiseCluster: boolean;
}

export const nearestJob = rowJob<{ nearest: Int32Array; costs: Float64Array }>(
  'nearest',
  ({ probe }, { nearest, costs }) =>
    (id, own) => {
      nearest[id] = probe.nearest(id);
      costs[id] = probe.gauge.cost(id, nearest[id]);
      return own;
    },
);

/** Lloyd's assignment, with the rows that are furthest from their centres left out of the means. */
export function minusMinusStep(run: Run, { outliers, noiseCluster }: Trimming): KMeansStep {
  const { size } = run.rows;
  // 0.07 × 100 is a hair above 7.
  const left = outliers < 1 ? Math.ceil(outliers * size * (1 - 1e-15)) : Math.floor(outliers);
  if (left >= size) {
    throw new KddError('KDD_PARAMETER', `-kmeansmm.l ${outliers} would leave out all ${plural(size, 'row')}.`, {
      remedy: 'Give a smaller count, or a share below 1.',
    });
  }
  const nearest = sharedInt32(size).fill(NOISE);
  const costs = sharedFloat64(size);
  const findNearest = openRowPass(run, nearestJob, { nearest, costs });
  let total = Infinity;
  let hasRisen = false;
  let limit = Infinity;

  return {
    async assign() {
      const before = nearest.slice();
      await findNearest();
      hasRisen = sum(costs) > total;
      total = sum(costs);
      const sorted = costs.toSorted();
      limit = sorted[size - left - 1];
      let tiesToKeep = size - left - sorted.indexOf(limit);
      await run.assignEach((id) =>
        costs[id] < limit || (costs[id] === limit && tiesToKeep-- > 0) ? nearest[id] : NOISE,
      );
      return before.reduce((moved, cluster, id) => moved + Number(cluster !== nearest[id]), 0);
    },
    hasStalled: () => hasRisen,
    async finish() {
      if (!noiseCluster) await run.assignEach((id) => nearest[id]);
      else if (left > 0) run.noiseBeyond = limit;
    },
  };
}
