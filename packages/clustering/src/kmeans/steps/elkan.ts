import { DOWNWARDS } from '@kdd/compute';
import { NOISE, sharedFloat64, type IdRange } from '@kdd/core';
import { eachRow, openRowPass, passJob, type RowRule, type RunView } from '../parallel-pass.js';
import { requireRoom, USE_KMEANS } from '../problem.js';
import type { KMeansStep, Run } from '../run.js';
import { keepSeparation, type Separation } from './separation.js';

interface Bounds {
  readonly upper: Float64Array;
  /** Per row and centre: a lower bound plus what the centre had travelled by then. So no pass has to lower them all. */
  readonly marks: Float64Array;
  /** Per centre, the sum of its drifts. */
  readonly travelled: Float64Array;
  /** The simplified variant does without. */
  readonly separation?: Separation;
}

export const elkanJob = passJob<Bounds, IdRange>('elkan', (run, bounds) => {
  const kernel = run.probe.gauge.bounds;
  if (!kernel) return eachRow(run, elkanRule(run, bounds));
  const { clusterOf, drift } = run;
  const state = { clusterOf, drift, travelled: bounds.travelled };
  return (range, moves) =>
    kernel.screen(range, state, (id, cluster = settle(run, bounds, id)) => {
      if (cluster !== clusterOf[id]) moves.push(id, cluster);
    });
});

/** The nearest of the centres that a row's bounds do not rule out. */
function settle({ k, probe }: RunView, { upper, marks, travelled }: Bounds, id: number): number {
  let best = 0;
  let least = Infinity;
  for (let centre = 0; centre < k; centre++) {
    if (marks[id * k + centre] - travelled[centre] > upper[id]) continue;
    const cost = probe.gauge.cost(id, centre);
    if (cost >= least) continue;
    best = centre;
    least = cost;
  }
  return best;
}

function elkanRule({ k, probe, drift }: RunView, { upper, marks, travelled, separation }: Bounds): RowRule {
  const markOf = (centre: number, lower: number): number => (lower + travelled[centre]) * DOWNWARDS;
  const rivals = new Int32Array(k);

  function tryAll(id: number): number {
    probe.nearest(id);
    for (let centre = 0; centre < k; centre++) marks[id * k + centre] = markOf(centre, probe.lowerOf(centre));
    upper[id] = probe.upper;
    return probe.best;
  }

  /** Lists the centres that the lower bounds do not rule out. A branch here would take three times as long. */
  function findRivals(row: number, bound: number): number {
    let count = 0;
    for (let centre = 0; centre < k; centre++) {
      rivals[count] = centre;
      count += Number(marks[row + centre] - travelled[centre] <= bound);
    }
    return count;
  }

  return (id, own) => {
    if (own === NOISE) return tryAll(id);
    let bound = (upper[id] += drift[own]);
    if (separation && 2 * bound < separation.toNearest[own]) return own;
    const row = id * k;
    const count = findRivals(row, bound);
    if (!separation && count > probe.gauge.costOfAll + 1) return tryAll(id);
    let best = own;
    let isTight = false;
    for (let i = 0; i < count; i++) {
      const centre = rivals[i];
      const lower = marks[row + centre] - travelled[centre];
      const limit = separation ? Math.max(lower, separation.between[best * k + centre] / 2) : lower;
      if (limit > bound || centre === own) continue;
      if (!isTight) marks[row + own] = markOf(own, probe.start(id, own));
      isTight = true;
      if (limit <= probe.upper) marks[row + centre] = markOf(centre, probe.visit(centre));
      best = probe.best;
      bound = probe.upper;
    }
    upper[id] = bound;
    return best;
  };
}

function boundsStep(run: Run, usesSeparation: boolean): KMeansStep {
  const { k, rows, drift } = run;
  requireRoom("Elkan's bounds", [rows.size, k], USE_KMEANS);
  const keeper = usesSeparation ? keepSeparation(run, 'pairs') : undefined;
  const travelled = sharedFloat64(k);
  const { upper, marks } = run.openProbe({ withBounds: !usesSeparation }).gauge.bounds ?? {
    upper: sharedFloat64(rows.size),
    marks: sharedFloat64(rows.size * k),
  };
  const pass = openRowPass(run, elkanJob, { upper, marks, travelled, separation: keeper?.separation });
  return {
    async assign() {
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
