import { ClusterSums } from '../cluster-sums.js';
import type { KMeansStep, Run } from '../run.js';
import { lloydStep } from './lloyd.js';

export interface Batching {
  readonly batchSize: number;
  readonly patience: number;
}

/** A pass is one random batch. A learning rate of 1 / count makes a centre the mean of all rows that it ever got. */
export function miniBatchStep(run: Run, { batchSize, patience }: Batching): KMeansStep {
  const { rows, random, context } = run;
  const size = Math.min(batchSize, rows.size);
  const sums = new ClusterSums(run.problem);
  const mean = new Float64Array(rows.dimensions);
  const touched = new Set<number>();
  // The cost of one batch is noisy, so it is smoothed over about half a pass through the data, or 50 batches.
  const smoothing = Math.min(1, Math.max((2 * size) / rows.size, 0.02));
  let smoothed: number | undefined;
  let lowest = Infinity;
  let idleBatches = 0;

  return {
    async assign() {
      const { probe } = run;
      const batch = random.sample(rows.size, size);
      let cost = 0;
      await context.forEach('Assigning a batch', size, (position) => {
        const best = probe.nearest(batch[position]);
        cost += probe.gauge.cost(batch[position], best);
        sums.add(batch[position], best, 1);
        touched.add(best);
      });
      smoothed = smoothed === undefined ? cost : smoothed + smoothing * (cost - smoothed);
      idleBatches = smoothed < lowest * (1 - LEAST_GAIN) ? 0 : idleBatches + 1;
      if (idleBatches === 0) lowest = smoothed;
      return size;
    },
    update() {
      for (const cluster of touched) run.setCentre(cluster, sums.meanOf(cluster, mean));
      touched.clear();
    },
    hasStalled: () => idleBatches >= patience,
    finish: async () => void (await lloydStep(run).assign()),
  };
}

/** The share by which the smoothed cost has to fall, to count as progress. */
const LEAST_GAIN = 1e-4;
