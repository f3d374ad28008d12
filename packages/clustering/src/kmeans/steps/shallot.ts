import { NOISE, sharedInt32 } from '@kdd/core';
import { rowJob } from '../parallel-pass.js';
import type { KMeansStep, Run } from '../run.js';
import { crowdTest, hamerlyRule, searchAll, twoBoundsStep, type TwoBounds } from './hamerly.js';

export const shallotJob = rowJob<TwoBounds & { second: Int32Array }>('shallot', (run, bounds) => {
  const { k, probe } = run;
  const { between, order, second } = bounds;
  const isCrowded = crowdTest(run, bounds);

  function search(id: number, own: number): number {
    const former = second[id];
    if (former !== own) probe.visit(former);
    const radius = probe.upper + probe.lowerOfOthers;
    const unseen = isCrowded(probe.best, radius) ? searchAll(run, id) : searchBall(own, former);
    second[id] = probe.runnerUp;
    return unseen;
  }

  function searchBall(own: number, former: number): number {
    const middle = probe.best;
    const toMiddle = probe.upper;
    for (let rank = 1; rank < k; rank++) {
      const centre = order[middle * k + rank];
      const atLeast = between[middle * k + centre] - toMiddle;
      // The ball shrinks with each nearer second centre.
      if (atLeast > probe.lowerOfOthers && atLeast > probe.upper) return atLeast;
      if (centre !== own && centre !== former) probe.visit(centre);
    }
    return Infinity;
  }

  const choose = hamerlyRule(run, bounds, search);
  return (id, own) => {
    const best = choose(id, own);
    if (own === NOISE) second[id] = probe.runnerUp;
    return best;
  };
});

/** Exponion with a smaller ball, around the nearer of the row's two nearest centres of before. */
export const shallotStep = (run: Run): KMeansStep =>
  twoBoundsStep(run, shallotJob, { centres: 'sorted', extra: { second: sharedInt32(run.rows.size) } });
