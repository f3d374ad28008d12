import { sharedFloat64, sharedInt32 } from '@kdd/core';
import { requireRoom, USE_KMEANS } from '../problem.js';
import type { Run } from '../run.js';

/** Lower bounds on the distances between the centres, in shared memory. */
export interface Separation {
  /** Per centre, to the nearest other one. */
  readonly toNearest: Float64Array;
  /** k × k; empty if only `toNearest` is kept. */
  readonly between: Float64Array;
  /** k × k: for each centre all centres from near to far, itself first. Empty unless `sorted` is kept. */
  readonly order: Int32Array;
}

export interface SeparationKeeper {
  readonly separation: Separation;
  /** Catches up with the centres. Call it before each pass. */
  readonly update: () => Promise<void>;
}

/** Up to this many centres, keeping all pairs is cheap, and saves measuring those that have not moved. */
const FEW_CENTRES = 2048;

export function keepSeparation(run: Run, what: 'nearest' | 'pairs' | 'sorted'): SeparationKeeper {
  const { k, centres, metric, drift, context } = run;
  if (what !== 'nearest') requireRoom('The distances between the centres', [k, k], USE_KMEANS);
  const toNearest = sharedFloat64(k);
  const between = sharedFloat64(what !== 'nearest' || k <= FEW_CENTRES ? k * k : 0);
  const order = sharedInt32(what === 'sorted' ? k * k : 0);
  const keepsPairs = between.length > 0;
  let isFirst = true;

  function measure(a: number): void {
    if (keepsPairs) between[a * k + a] = -Infinity;
    for (let b = 0; b < a; b++) {
      const isKnown = keepsPairs && !isFirst && drift[a] === 0 && drift[b] === 0;
      const gap = isKnown ? between[a * k + b] : metric.atLeast(centres[a], centres[b]);
      if (keepsPairs && !isKnown) between[a * k + b] = between[b * k + a] = gap;
      if (gap < toNearest[a]) toNearest[a] = gap;
      if (gap < toNearest[b]) toNearest[b] = gap;
    }
  }

  function sort(a: number): void {
    const start = a * k;
    if (isFirst) {
      const gaps = between.subarray(start, start + k);
      order.set(
        [...gaps.keys()].sort((b, c) => gaps[b] - gaps[c]),
        start,
      );
    }
    // The order changes little from pass to pass, which suits an insertion sort.
    for (let i = start + 1; i < start + k; i++) {
      const centre = order[i];
      let j = i;
      for (; between[start + order[j - 1]] > between[start + centre]; j--) order[j] = order[j - 1];
      order[j] = centre;
    }
  }

  async function update(): Promise<void> {
    toNearest.fill(Infinity);
    for (const visit of what === 'sorted' ? [measure, sort] : [measure]) {
      for (let centre = 0; centre < k; centre++) {
        visit(centre);
        if (centre % 16 === 15) await context.checkpoint();
      }
    }
    isFirst = false;
  }

  return { separation: { toNearest, between, order }, update };
}
