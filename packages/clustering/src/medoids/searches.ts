import { splitIntoRanges, type RunContext, type StopReason } from '@kdd/core';
import { swapJob } from './jobs.js';
import type { Medoids } from './medoids.js';
import { betterOf, NO_SWAP, swapFinder, type RatingName } from './rate-swaps.js';

export interface Outcome {
  readonly iterations: number;
  readonly stopReason: StopReason;
}

/** Improves the medoids by swaps, in at most `maxIterations` passes over the candidates; 0 is no limit. */
export type Search = (medoids: Medoids, maxIterations: number, context: RunContext) => Promise<Outcome>;

const PHASE = 'Swapping medoids';
const CANDIDATES_PER_RANGE = 16;

/** Makes the single best swap of each pass. */
export const steepestDescent =
  (rating: RatingName): Search =>
  async (medoids, maxIterations, { openJob, progress }) => {
    const ranges = splitIntoRanges(medoids.standing.matrix.size, CANDIDATES_PER_RANGE);
    const session = openJob(swapJob, { ...medoids.standing, rating });
    try {
      for (let iterations = 1; ; iterations++) {
        await progress(PHASE, iterations - 1);
        const { tolerance } = medoids;
        const swaps = await session.map(ranges.map((range) => ({ ...range, tolerance })));
        const best = swaps.reduce((earlier, later) => betterOf(earlier, later, tolerance), NO_SWAP);
        if (best === NO_SWAP) return { iterations, stopReason: 'converged' };
        medoids.apply(best);
        if (iterations === maxIterations) return { iterations, stopReason: 'iteration-limit' };
      }
    } finally {
      session.close();
    }
  };

/** Goes round the candidates and makes each improving swap at once, until a whole lap has had none. */
export const eagerDescent: Search = async (medoids, maxIterations, { forEach }) => {
  const { size } = medoids.standing.matrix;
  const swapFor = swapFinder(medoids.standing, 'allAtOnce');
  let inVain = 0;
  for (let iterations = 1; ; iterations++) {
    await forEach(`${PHASE}, pass ${iterations}`, size, (candidate) => {
      if (inVain === size) return;
      const swap = swapFor(candidate, medoids.tolerance);
      inVain = swap === NO_SWAP ? inVain + 1 : 0;
      if (swap !== NO_SWAP) medoids.apply(swap);
    });
    if (inVain === size) return { iterations, stopReason: 'converged' };
    if (iterations === maxIterations) return { iterations, stopReason: 'iteration-limit' };
  }
};
