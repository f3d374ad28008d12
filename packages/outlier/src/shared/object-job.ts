import { sharedFloat64, splitIntoRanges, type IdRange, type Job, type RunContext } from '@kdd/core';

// Worker threads load this file and every job, so nothing that they import may import zod.

const STEPS_BETWEEN_CHECKPOINTS = 100_000;
const RANGES = 256;
const LONGEST_RANGE = 2048;

/** Keeps a long loop stoppable without an await in every pass: `if (pace.due(steps)) await pace.checkpoint()`. */
export class Pace {
  private steps = 0;

  constructor(readonly checkpoint: () => Promise<void>) {}

  due(steps: number): boolean {
    this.steps += steps;
    if (this.steps < STEPS_BETWEEN_CHECKPOINTS) return false;
    this.steps = 0;
    return true;
  }
}

/** Computes one number for each object, on any thread. */
export type ObjectJob<Shared> = Job<Shared & { readonly results: Float64Array }, IdRange, void>;

/** `prepare` is called once per thread, and returns the function for one object. */
export function defineObjectJob<Shared extends { readonly size: number }>(
  name: string,
  prepare: (shared: Shared, pace: Pace) => (id: number) => Promise<number>,
): ObjectJob<Shared> {
  return {
    name,
    prepare(shared, { checkpoint }) {
      const compute = prepare(shared, new Pace(checkpoint));
      return async ({ start, end }) => {
        for (let id = start; id < end; id++) shared.results[id] = await compute(id);
      };
    },
  };
}

/** Every object's number, computed on all threads. */
export async function mapObjects<Shared extends { readonly size: number }>(
  { parallel }: Pick<RunContext, 'parallel'>,
  phase: string,
  job: ObjectJob<Shared>,
  shared: NoInfer<Shared>,
): Promise<Float64Array> {
  const results = sharedFloat64(shared.size);
  const inputs = splitIntoRanges(shared.size, Math.min(LONGEST_RANGE, Math.ceil(shared.size / RANGES)));
  await parallel(phase, job, { shared: { ...shared, results }, inputs });
  return results;
}
