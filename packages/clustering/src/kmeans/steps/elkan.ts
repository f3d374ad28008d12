import { NOISE, sharedFloat64 } from '@kdd/core';
import { openRowPass, rowJob } from '../parallel-pass.js';
import { requireRoom, USE_KMEANS } from '../problem.js';
import type { KMeansStep, Run } from '../run.js';
import { keepSeparation, type Separation } from './separation.js';

interface Bounds {
  readonly upper: Float64Array;
  /** Per row and centre: a lower bound plus what the centre had travelled by then. So no pass has to lower them all. */
  readonly marks: Float64Array;
  /** Per centre, the sum of its drifts. */
  readonly travelled: Float64Array;
  /** Per row, at most any lower bound for another centre. It saves reading them in most passes. */
  readonly leastLower: Float64Array;
  /** One value: the largest drift of this pass. */
  readonly mostDrift: Float64Array;
  /** The simplified variant does without. */
  readonly separation?: Separation;
}

/** Keeps a mark from being rounded up, however far its centre has travelled. */
const DOWNWARDS = 1 - 2 * Number.EPSILON;

export const elkanJob = rowJob<Bounds>('elkan', ({ k, probe, drift }, bounds) => {
  const { upper, marks, travelled, leastLower, mostDrift, separation } = bounds;
  const markOf = (centre: number, lower: number): number => (lower + travelled[centre]) * DOWNWARDS;
  const rivals = new Int32Array(k);

  function first(id: number): number {
    probe.nearest(id);
    for (let centre = 0; centre < k; centre++) marks[id * k + centre] = markOf(centre, probe.lowerOf(centre));
    upper[id] = probe.upper;
    leastLower[id] = probe.lowerOfOthers;
    return probe.best;
  }

  /** Lists the centres that the lower bounds do not rule out, and keeps the least bound of the others. */
  function findRivals(id: number): number {
    const bound = upper[id];
    let count = 0;
    let least = Infinity;
    for (let centre = 0, at = id * k; centre < k; centre++, at++) {
      const lower = marks[at] - travelled[centre];
      if (lower <= bound) rivals[count++] = centre;
      else if (lower < least) least = lower;
    }
    leastLower[id] = least;
    return count;
  }

  function search(id: number, own: number): number {
    const count = findRivals(id);
    const row = id * k;
    let best = own;
    let isTight = false;
    for (let i = 0; i < count; i++) {
      const centre = rivals[i];
      const halfGap = separation ? separation.between[best * k + centre] / 2 : 0;
      const limit = Math.max(halfGap, marks[row + centre] - travelled[centre]);
      if (limit > upper[id] || centre === own) continue;
      if (!isTight) marks[row + own] = markOf(own, probe.start(id, own));
      isTight = true;
      if (limit <= probe.upper) marks[row + centre] = markOf(centre, probe.visit(centre));
      best = probe.best;
      upper[id] = probe.upper;
    }
    for (let i = 0; i < count; i++) {
      const lower = marks[row + rivals[i]] - travelled[rivals[i]];
      if (lower < leastLower[id] && rivals[i] !== best) leastLower[id] = lower;
    }
    return best;
  }

  return (id, own) => {
    if (own === NOISE) return first(id);
    const bound = (upper[id] += drift[own]);
    if (bound < (leastLower[id] -= mostDrift[0])) return own;
    return separation && 2 * bound < separation.toNearest[own] ? own : search(id, own);
  };
});

function boundsStep(run: Run, usesSeparation: boolean): KMeansStep {
  const { k, rows, drift } = run;
  requireRoom("Elkan's bounds", [rows.size, k], USE_KMEANS);
  const keeper = usesSeparation ? keepSeparation(run, 'pairs') : undefined;
  const travelled = sharedFloat64(k);
  const mostDrift = sharedFloat64(1);
  const bounds = { upper: sharedFloat64(rows.size), leastLower: sharedFloat64(rows.size), mostDrift, marks: sharedFloat64(rows.size * k), travelled };
  const pass = openRowPass(run, elkanJob, { ...bounds, separation: keeper?.separation });
  return {
    async assign() {
      mostDrift[0] = drift.reduce((a, b) => Math.max(a, b));
      for (let centre = 0; centre < k; centre++) {
        if (drift[centre] > 0) travelled[centre] = (travelled[centre] + drift[centre]) / DOWNWARDS;
      }
      await keeper?.update();
      return pass();
    },
  };
}

/** Keeps a lower bound per row and centre, and the distances between the centres. */
export const elkanStep = (run: Run): KMeansStep => boundsStep(run, true);

/** Elkan's bounds without the distances between the centres. */
export const simplifiedElkanStep = (run: Run): KMeansStep => boundsStep(run, false);
