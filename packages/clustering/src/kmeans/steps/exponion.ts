import { rowJob } from '../parallel-pass.js';
import type { KMeansStep, Run } from '../run.js';
import { crowdTest, hamerlyRule, searchAll, twoBoundsStep, type TwoBounds } from './hamerly.js';

export const exponionJob = rowJob<TwoBounds>('exponion', (run, bounds) => {
  const { k, probe } = run;
  const { between, order, toNearest } = bounds;
  const isCrowded = crowdTest(run, bounds);
  return hamerlyRule(run, bounds, (id, own) => {
    const toOwn = probe.upper;
    const radius = 2 * toOwn + Math.max(0, toNearest[own]);
    if (isCrowded(own, radius)) return searchAll(run, id);
    for (let rank = 1; rank < k; rank++) {
      const centre = order[own * k + rank];
      const gap = between[own * k + centre];
      if (gap > radius) return gap - toOwn;
      probe.visit(centre);
    }
    return Infinity;
  });
});

/** Hamerly's bounds, and a search within the ball around the row's centre that holds its two nearest. */
export const exponionStep = (run: Run): KMeansStep => twoBoundsStep(run, exponionJob, { centres: 'sorted', extra: {} });
