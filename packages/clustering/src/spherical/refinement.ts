import { createRowMover, splitByWork, type Direction } from '@kdd/compute';
import { sharedFloat64, sum, type RunContext } from '@kdd/core';
import { exponentOf } from './ellipsoid.js';
import { modelJob } from './model-job.js';
import { climb } from './moves.js';
import type { Fit, Outcome, Problem } from './problem.js';
import { reportPasses } from './search.js';

export interface Refinement {
  /** A row of −1 first joins the cluster that it suits best. */
  readonly clusterOf: Int32Array;
  readonly s: number;
  /** What a cluster falls back on if the passes run out before it gets a row. */
  readonly centroids?: readonly Direction[];
}

/** Moves single rows until none gains, and gives each cluster its best centroid and weights. */
export async function refine(problem: Problem, start: Refinement, context: RunContext): Promise<Fit> {
  const { rows, k } = problem;
  const { s, centroids = [] } = start;
  const { clusterOf, ...outcome } = await moveRows(problem, start, context);
  const similarities = sharedFloat64(rows.size);
  const work = { shared: { rows, s, clusterOf, similarities }, inputs: splitByWork(k, rows) };
  const models = (await context.parallel('Weighting the features', modelJob, work)).flat();
  const ellipsoids = models.map((model, cluster) => model ?? { centroid: centroids[cluster] });
  return { ...outcome, clusterOf, similarities, ellipsoids, objective: sum(similarities) };
}

async function moveRows(
  problem: Problem,
  { clusterOf, s }: Refinement,
  context: RunContext,
): Promise<Outcome & { readonly clusterOf: Int32Array }> {
  const onPass = reportPasses(context);
  const mover = createRowMover(problem.rows, problem.k, context);
  try {
    await onPass(0);
    await mover.load(clusterOf, exponentOf(s));
    return { ...(await climb(mover, problem, { onPass })), clusterOf: mover.clusterOf() };
  } finally {
    mover.close();
  }
}
