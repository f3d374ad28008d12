import { NOISE, sharedFloat64 } from '@kdd/core';
import { iterate } from '../driver.js';
import { openRowPass, rowJob } from '../parallel-pass.js';
import { requireRoom, type Problem } from '../problem.js';
import type { KMeansStep, Run } from '../run.js';
import { lloydStep } from './lloyd.js';

interface Bounds {
  readonly groupOf: Int32Array;
  readonly groups: readonly Int32Array[];
  readonly groupDrift: Float64Array;
  readonly upper: Float64Array;
  /** Per row and group, on the distance to any of its centres but the row's own. */
  readonly lower: Float64Array;
}

export const yinYangJob = rowJob<Bounds>('yin-yang', ({ k, probe, drift }, bounds) => {
  const { groupOf, groups, groupDrift, upper, lower } = bounds;
  const count = groups.length;
  const before = new Float64Array(count);
  const include = (id: number, centre: number, bound: number): void => {
    const at = id * count + groupOf[centre];
    if (bound < lower[at]) lower[at] = bound;
  };

  function first(id: number): void {
    const best = probe.nearest(id);
    lower.fill(Infinity, id * count, (id + 1) * count);
    for (let centre = 0; centre < k; centre++) if (centre !== best) include(id, centre, probe.lowerOf(centre));
  }

  function search(id: number, own: number): void {
    const toOwn = probe.lower;
    for (let group = 0; group < count; group++) {
      if (lower[id * count + group] > probe.upper) continue;
      lower[id * count + group] = Infinity;
      const members = groups[group];
      for (let i = 0; i < members.length; i++) {
        const centre = members[i];
        if (centre === own) continue;
        const { best, lower: toBest } = probe;
        const local = before[group] - drift[centre];
        const bound = local > probe.upper ? local : probe.visit(centre);
        if (probe.best === best) include(id, centre, bound);
        else if (best !== own) include(id, best, toBest);
      }
    }
    if (probe.best !== own) include(id, own, toOwn);
  }

  return (id, own) => {
    if (own === NOISE) first(id);
    else {
      let least = Infinity;
      for (let group = 0, at = id * count; group < count; group++, at++) {
        before[group] = lower[at];
        lower[at] -= groupDrift[group];
        if (lower[at] < least) least = lower[at];
      }
      if ((upper[id] += drift[own]) < least) return own;
      probe.start(id, own);
      if (probe.upper >= least) search(id, own);
    }
    upper[id] = probe.upper;
    return probe.best;
  };
});

/** Keeps a lower bound per row and group of centres, and filters globally, by group, and locally. */
export async function yinYangStep(run: Run, wanted?: number): Promise<KMeansStep> {
  const { k, rows, drift } = run;
  const count = Math.max(1, Math.min(k, wanted ?? Math.floor(k > 10 ? k / 10 : k / 2)));
  requireRoom("Yinyang's bounds", [rows.size, count], 'Use fewer groups, with -kmeans.yinyang.t.');
  const groupOf = await groupCentres(run, count);
  const groups = Array.from({ length: count }, (_, group) =>
    groupOf.map((_, centre) => centre).filter((centre) => groupOf[centre] === group),
  );
  const groupDrift = sharedFloat64(count);
  const bounds = { upper: sharedFloat64(rows.size), lower: sharedFloat64(rows.size * count) };
  const pass = openRowPass(run, yinYangJob, { groupOf, groups, groupDrift, ...bounds });
  return {
    assign() {
      groups.forEach(
        (members, group) => (groupDrift[group] = members.reduce((most, c) => Math.max(most, drift[c]), 0)),
      );
      return pass();
    },
  };
}

/** Five passes of k-means on the first centres, as in the paper. */
async function groupCentres({ k, centres, rows: { dimensions }, context }: Run, count: number): Promise<Int32Array> {
  const values = sharedFloat64(k * dimensions);
  centres.forEach((centre, index) => values.set(centre, index * dimensions));
  const rows = { type: 'dense', size: k, dimensions, values } as const;
  const problem: Problem = { rows, k: count, distance: 'euclidean', maxIterations: 5 };
  return (await iterate(lloydStep, { problem, start: centres.slice(0, count), context })).clusterOf;
}
