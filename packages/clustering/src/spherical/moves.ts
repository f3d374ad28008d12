import type { RowMover } from '@kdd/compute';
import type { Random } from '@kdd/core';
import type { Outcome, Pace, Problem } from './problem.js';

export interface Climb extends Pick<Pace, 'onPass'> {
  readonly random: Random;
  /** A pass that gains no more than this share of the objective is the last, too. */
  readonly tolerance?: number;
}

/** Passes of single-row moves, in random order, on the partition that the mover holds. That counts as pass 1. */
export async function climb(mover: RowMover, problem: Problem, run: Climb): Promise<Outcome> {
  const { random, tolerance = 0 } = run;
  random.shuffle(mover.order);
  let iterations = 1;
  while (iterations < problem.maxIterations) {
    const { moves, gain } = await mover.pass();
    iterations++;
    await run.onPass?.(iterations);
    const objective = mover.objective();
    if (moves === 0) return { objective, iterations, stopReason: 'converged' };
    if (gain <= Math.max(problem.threshold, tolerance * objective)) {
      return { objective, iterations, stopReason: 'threshold' };
    }
  }
  return { objective: mover.objective(), iterations, stopReason: 'iteration-limit' };
}
