import { NOISE } from '@kdd/core';
import { openRowPass, rowJob } from '../parallel-pass.js';
import type { KMeansStep, Run } from '../run.js';
import { keepSeparation, type Separation } from './separation.js';

export const compareJob = rowJob<Separation>('compare', ({ k, probe }, { between }) => (id, own) => {
  if (own === NOISE) return probe.nearest(id);
  probe.start(id, own);
  for (let centre = 0; centre < k; centre++) {
    if (centre !== own && between[probe.best * k + centre] <= 2 * probe.upper) probe.visit(centre);
  }
  return probe.best;
});

/** Skips each centre that is more than twice as far from the best centre as the row is. */
export function compareStep(run: Run): KMeansStep {
  const { separation, update } = keepSeparation(run, 'pairs');
  const pass = openRowPass(run, compareJob, separation);
  return { assign: () => update().then(pass) };
}
