import type { RunContext } from './context.js';
import { positionsOfLargest } from './statistics.js';

/** Long, independent parts of an algorithm, such as restarts. Each yields a few numbers, and the same ones every time. */
export interface Parts {
  readonly phase: string;
  readonly count: number;
  readonly run: (part: number) => Promise<number[]>;
}

/** Has the parts run on other machines. */
export type Spread = (parts: Parts) => Promise<number[][]>;

/** The context of a run on a remote worker. Within one of the parts, there is nothing more to spread. */
export interface SpreadingContext extends RunContext {
  readonly spreader?: () => Spread | undefined;
}

/** What each part yields: from other machines if the run has any, or else from this one, in turn. */
export async function runParts(parts: Parts, context: SpreadingContext): Promise<number[][]> {
  const spread = context.spreader?.();
  if (spread) return spread(parts);
  const yields: number[][] = [];
  for (let part = 0; part < parts.count; part++) yields.push(await parts.run(part));
  return yields;
}

/** The restarts that are worth running here, in order: those that score highest on other machines, or else all. */
export async function shortlist<Start>(
  starts: readonly Start[],
  { keep, score }: { readonly keep: number; readonly score: (start: Start) => Promise<number> },
  context: SpreadingContext,
): Promise<readonly Start[]> {
  const spread = context.spreader?.();
  if (!spread || starts.length <= keep) return starts;
  const scores = await spread({
    phase: 'Restarts',
    count: starts.length,
    run: async (at) => [await score(starts[at])],
  });
  const best = new Set(positionsOfLargest(scores.flat(), keep));
  return starts.filter((_, at) => best.has(at));
}
