import { createRowMover, type Direction } from '@kdd/compute';
import { sum, type RunContext } from '@kdd/core';
import { bestEllipsoid, directionOf, exponentOf, type Ellipsoid } from './ellipsoid.js';
import { climb } from './moves.js';
import type { Fit, Problem } from './problem.js';
import { dotRow, membersOf, spreadOut } from './rows.js';
import { reportPasses } from './search.js';

export interface Refinement {
  readonly clusterOf: Int32Array;
  readonly s: number;
  /** What a cluster falls back on if the passes run out before it gets a row. */
  readonly centroids?: readonly Direction[];
}

/** Moves single rows until none gains, and gives each cluster its best centroid and weights. */
export async function refine(problem: Problem, start: Refinement, context: RunContext): Promise<Fit> {
  const { rows, k } = problem;
  const { s, centroids = [] } = start;
  const mover = createRowMover(rows, k, context.checkpoint);
  await mover.load(start.clusterOf, exponentOf(s));
  const outcome = await climb(mover, problem, { onPass: reportPasses(context) });

  const clusterOf = mover.clusterOf();
  const similarities = new Float64Array(rows.size);
  const ellipsoids: Ellipsoid[] = [];
  for (const [cluster, members] of membersOf(clusterOf, k).entries()) {
    const ellipsoid = members.length > 0 ? bestEllipsoid(rows, members, s) : { centroid: centroids[cluster] };
    ellipsoids.push(ellipsoid);
    const direction = spreadOut(directionOf(ellipsoid, s, rows.dimensions), rows.dimensions);
    for (const id of members) similarities[id] = dotRow(rows, id, direction);
    await context.checkpoint();
  }
  return { ...outcome, clusterOf, similarities, ellipsoids, objective: sum(similarities) };
}
