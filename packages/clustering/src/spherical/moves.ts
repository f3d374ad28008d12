import type { Climber } from '@kdd/compute';
import type { Limits, Outcome, Pace } from './problem.js';

/** A partition and its objective. */
export interface Candidate {
  readonly clusterOf: Int32Array;
  readonly objective: number;
}

// Tolerances for searches that are only compared: their last passes move few rows, and hardly change their ranks.
export const ROUGH = 3e-3;
export const FINE = 2e-4;

export interface Climb extends Pick<Pace, 'onPass'> {
  /** A pass that gains no more than this share of the objective is the last, too. */
  readonly tolerance?: number;
}

/** Passes of single-row moves on the partition that the mover holds. That counts as pass 1. */
export async function climb(mover: Climber, limits: Limits, run: Climb): Promise<Outcome> {
  const { tolerance = 0 } = run;
  let iterations = 1;
  while (iterations < limits.maxIterations) {
    const { moves, gain } = await mover.pass();
    iterations++;
    await run.onPass?.(iterations);
    const objective = mover.objective();
    if (moves === 0) return { objective, iterations, stopReason: 'converged' };
    if (gain <= Math.max(limits.threshold, tolerance * objective)) {
      return { objective, iterations, stopReason: 'threshold' };
    }
  }
  return { objective: mover.objective(), iterations, stopReason: 'iteration-limit' };
}

/** The partition in which a climb ends. */
export async function settle(mover: Climber, limits: Limits, run: Climb): Promise<Candidate> {
  const { objective } = await climb(mover, limits, run);
  return { clusterOf: mover.clusterOf(), objective };
}
