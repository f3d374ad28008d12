import type { RunContext } from '@kdd/core';

/** Work that yields, every fraction of a millisecond, how many objects it has dealt with. */
export type Steps<T = void> = Generator<number, T>;

const MILLISECONDS_BETWEEN_PAUSES = 5;

/** Runs the steps with progress and checkpoints. An `await` at every step would cost more than most steps do. */
export async function runSteps<T>(
  steps: Steps<T>,
  total: number,
  { progress }: RunContext,
  phase: string = 'Building the index',
): Promise<T> {
  for (let paused = performance.now(); ;) {
    const step = steps.next();
    if (step.done) return progress(phase, total, total).then(() => step.value);
    if (performance.now() - paused < MILLISECONDS_BETWEEN_PAUSES) continue;
    await progress(phase, step.value, total);
    paused = performance.now();
  }
}
