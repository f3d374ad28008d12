import type { RunContext, StopReason } from '@kdd/core';
import type { Fit, Problem } from './problem.js';
import { Run, type KMeansStep } from './run.js';
import { squaredErrorsOf } from './squared-errors.js';

export type CreateStep = (run: Run) => KMeansStep | Promise<KMeansStep>;

/** Where a run begins, and what it runs with. */
export interface Launch {
  readonly problem: Problem;
  readonly start: readonly Float64Array[];
  readonly context: RunContext;
}

/** Assigns the rows and updates the centres in turn. The last pass is not followed by an update. */
export async function iterate(createStep: CreateStep, { problem, start, context }: Launch): Promise<Fit> {
  const run = new Run(problem, start, context);
  try {
    const step = await createStep(run);
    const isInCycle = watchForCycles(run.centres);
    for (let iterations = 1; ; iterations++) {
      run.probe.refresh();
      const moved = await step.assign();
      run.drift.fill(0);
      await context.progress('Passes over the rows', iterations);

      let stopReason: StopReason | undefined;
      if (!moved) stopReason = 'converged';
      else if (step.hasStalled?.() || isInCycle(iterations)) stopReason = 'threshold';
      else if (iterations >= problem.maxIterations) stopReason = 'iteration-limit';
      if (stopReason) {
        await step.finish?.();
        const { centres, clusterOf, noiseBeyond } = run;
        return { centres, clusterOf, noiseBeyond, iterations, stopReason, squaredErrors: await squaredErrorsOf(run) };
      }
      if (step.update) await step.update();
      else run.updateMeans();
    }
  } finally {
    run.close();
  }
}

/** Runs that end at all mostly do so within this many passes. */
const FIRST_LOOK = 64;

/**
 * A mean need not lower another distance than the Euclidean, nor a median that one, so centres can go round in circles.
 * Brent's method notices that with one copy of them.
 */
function watchForCycles(centres: readonly Float64Array[]): (iteration: number) => boolean {
  let seen: readonly Float64Array[] | undefined;
  let nextLook = FIRST_LOOK;
  return (iteration) => {
    if (seen?.every((centre, index) => centre.every((value, feature) => value === centres[index][feature])))
      return true;
    if (iteration < nextLook) return false;
    seen = centres.map((centre) => centre.slice());
    nextLook *= 2;
    return false;
  };
}
