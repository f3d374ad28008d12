import type { Direction } from '@kdd/compute';
import type { RunContext } from '@kdd/core';
import type { Start } from '../initialization/start.js';
import type { Fit, Problem } from './problem.js';

/** A way to raise the objective. */
export interface Search {
  /** The best fit that it finds from these starts. */
  fit(problem: Problem, run: { readonly starts: readonly Start[]; readonly s: number }): Promise<Fit>;
  /** The fit from these centroids, taken as they are. A cluster that no row is nearest to stays as it is. */
  resume(problem: Problem, run: { readonly centroids: readonly Direction[]; readonly s: number }): Promise<Fit>;
  /** About the best objective for each s of a grid. */
  survey(
    problem: Problem,
    run: { readonly starts: readonly Start[]; readonly grid: readonly number[] },
  ): Promise<number[]>;
}

/** A search that cannot help to choose s. */
export type Fitter = Omit<Search, 'survey'>;

/** Reports each pass of a search on the calling thread. */
export const reportPasses =
  ({ progress }: RunContext) =>
  (iterations: number): Promise<void> =>
    progress('Passes over the rows', iterations);
