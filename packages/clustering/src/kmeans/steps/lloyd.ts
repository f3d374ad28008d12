import { NOISE } from '@kdd/core';
import { openRowPass, rowJob } from '../parallel-pass.js';
import type { KMeansStep, Run } from '../run.js';

export const lloydJob = rowJob<{ noiseBeyond?: number }>('lloyd', ({ probe }, { noiseBeyond }) => (id) => {
  const best = probe.nearest(id);
  return noiseBeyond !== undefined && probe.gauge.cost(id, best) > noiseBeyond ? NOISE : best;
});

/** Compares every row with every centre. */
export const lloydStep = (run: Run): KMeansStep => labellingStep(run);

/** Lloyd's step, which also knows a model's limit for noise. */
export const labellingStep = (run: Run, noiseBeyond?: number): KMeansStep => ({
  assign: openRowPass(run, lloydJob, { noiseBeyond }),
});
