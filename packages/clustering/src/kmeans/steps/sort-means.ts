import { NOISE } from '@kdd/core';
import { openRowPass, rowJob } from '../parallel-pass.js';
import type { KMeansStep, Run } from '../run.js';
import { keepSeparation, type Separation } from './separation.js';

export const sortJob = rowJob<Separation>('sort', ({ k, probe }, { between, order }) => (id, own) => {
  if (own === NOISE) return probe.nearest(id);
  probe.start(id, own);
  const reach = 2 * probe.upper;
  for (let rank = 1; rank < k; rank++) {
    const centre = order[own * k + rank];
    if (between[own * k + centre] > reach) break;
    probe.visit(centre);
  }
  return probe.best;
});

/** Tries the centres by their distance from the row's own, until they are twice as far from it as the row is. */
export function sortStep(run: Run): KMeansStep {
  const { separation, update } = keepSeparation(run, 'sorted');
  const pass = openRowPass(run, sortJob, separation);
  return { assign: () => update().then(pass) };
}
