import type { RunContext } from '@kdd/core';

const SLICE_MILLISECONDS = 5;
/** Reading the clock costs as much as a cheap step. */
const STEPS_PER_READING = 16;

/** Work in steps whose number is unknown. */
export interface Steps {
  /** Takes one step, and says whether more follow. */
  step(): boolean;
  /** How far it has come, out of `total` if that is known. */
  done(): number;
  readonly total?: number;
}

/** Takes every step, with progress and checkpoints. */
export async function runSteps(phase: string, steps: Steps, { progress }: RunContext): Promise<void> {
  do await progress(phase, steps.done(), steps.total);
  while (runSlice(steps));
}

function runSlice(steps: Steps): boolean {
  const end = performance.now() + SLICE_MILLISECONDS;
  do for (let count = 0; count < STEPS_PER_READING; count++) if (!steps.step()) return false;
  while (performance.now() < end);
  return true;
}
