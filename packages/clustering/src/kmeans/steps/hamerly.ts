import { NOISE, positionsOfLargest, sharedFloat64, type IdRange } from '@kdd/core';
import { openRowPass, rowJob, type PassJob, type RowRule, type RunView } from '../parallel-pass.js';
import type { KMeansStep, Run } from '../run.js';
import { keepSeparation, type Separation } from './separation.js';

export interface TwoBounds extends Separation {
  /** Per row, on the distance to its own centre. */
  readonly upper: Float64Array;
  /** Per row, on the distance to any other centre. */
  readonly lower: Float64Array;
  /** Per centre, the largest drift of any other. */
  readonly driftOfOthers: Float64Array;
}

/**
 * Hamerly's tests. Where they fail, `search` goes on with the probe, which has seen the row's own centre,
 * and returns a lower bound for the centres that it did not show to it.
 */
export function hamerlyRule(
  { probe, drift }: RunView,
  { upper, lower, driftOfOthers, toNearest }: TwoBounds,
  search: (id: number, own: number) => number,
): RowRule {
  return (id, own) => {
    let unseen = Infinity;
    if (own === NOISE) probe.nearest(id);
    else {
      const bound = Math.max((lower[id] -= driftOfOthers[own]), toNearest[own] / 2);
      if ((upper[id] += drift[own]) < bound) return own;
      probe.start(id, own);
      if ((upper[id] = probe.upper) < bound) return own;
      unseen = search(id, own);
    }
    upper[id] = probe.upper;
    lower[id] = Math.min(probe.lowerOfOthers, unseen);
    return probe.best;
  };
}

/** Returns a test of whether a ball around a centre holds so many others that trying all at once is quicker. */
export function crowdTest(
  { k, probe }: RunView,
  { between, order }: Separation,
): (centre: number, radius: number) => boolean {
  const rank = Math.ceil(probe.gauge.costOfAll) + 1;
  return (centre, radius) => rank < k && between[centre * k + order[centre * k + rank]] <= radius;
}

/** The step of a variant that keeps Hamerly's bounds, and `extra` besides. */
export function twoBoundsStep<Extra>(
  run: Run,
  job: PassJob<TwoBounds & Extra, IdRange>,
  { centres, extra }: { readonly centres: 'nearest' | 'sorted'; readonly extra: Extra },
): KMeansStep {
  const { k, rows, drift } = run;
  const { separation, update } = keepSeparation(run, centres);
  const driftOfOthers = sharedFloat64(k);
  const bounds = { upper: sharedFloat64(rows.size), lower: sharedFloat64(rows.size), driftOfOthers };
  const pass = openRowPass(run, job, { ...separation, ...bounds, ...extra });
  return {
    assign() {
      const [fastest, next = fastest] = positionsOfLargest(drift, 2);
      driftOfOthers.fill(drift[fastest])[fastest] = drift[next];
      return update().then(pass);
    },
  };
}

/** The search that leaves no centre unseen. */
export function searchAll({ probe }: RunView, id: number): number {
  probe.nearest(id);
  return Infinity;
}

export const hamerlyJob = rowJob<TwoBounds>('hamerly', (run, bounds) =>
  hamerlyRule(run, bounds, (id) => searchAll(run, id)),
);

/** Keeps one upper and one lower bound per row, and tries all centres where they overlap. */
export const hamerlyStep = (run: Run): KMeansStep => twoBoundsStep(run, hamerlyJob, { centres: 'nearest', extra: {} });
