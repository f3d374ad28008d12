import type { Direction, DirectionFinder } from '@kdd/compute';
import { sum, type StopReason } from '@kdd/core';
import { directionOf, nextEllipsoid, type Ellipsoid } from './ellipsoid.js';
import type { Fit, Pace, Problem } from './problem.js';
import { lengthOf, membersOf, sumOfRows } from './rows.js';

export interface Alternation extends Pace {
  readonly find: DirectionFinder;
  readonly centroids: readonly Direction[];
  readonly s: number;
}

/** Assigns all rows, updates all clusters, and repeats. At s = 0 this is spherical k-means. */
export async function alternate(problem: Problem, run: Alternation): Promise<Fit> {
  const { rows, k, maxIterations, threshold } = problem;
  const { find, s } = run;
  const ellipsoids = run.centroids.map((centroid): Ellipsoid => ({ centroid }));
  let before: { readonly clusterOf: Int32Array; readonly objective: number } | undefined;
  for (let iterations = 1; ; iterations++) {
    const found = await find(ellipsoids.map((ellipsoid) => directionOf(ellipsoid, s, rows.dimensions)));
    const objective = sum(found.similarities);
    await run.onPass?.(iterations);

    let stopReason: StopReason | undefined = iterations >= maxIterations ? 'iteration-limit' : undefined;
    if (before) {
      const settled = before.clusterOf.every((cluster, id) => cluster === found.clusterOf[id]);
      // With s above 0 the weights go on changing after the rows have settled.
      if (settled && s === 0) stopReason = 'converged';
      else if (objective - before.objective <= threshold) stopReason = settled ? 'converged' : 'threshold';
    }
    if (stopReason) return { ...found, ellipsoids, objective, iterations, stopReason };

    for (const [cluster, members] of membersOf(found.clusterOf, k).entries()) {
      ellipsoids[cluster] = nextEllipsoid(ellipsoids[cluster], sumOfRows(rows, members), s);
      await run.checkpoint();
    }
    // The first centres need not have length 1, and then their objective is no yardstick.
    const comparable = iterations > 1 || run.centroids.every(({ values }) => lengthOf(values) < 1 + 1e-9);
    before = { clusterOf: found.clusterOf, objective: comparable ? objective : -Infinity };
  }
}
