import { shortlist, type RunContext } from '@kdd/core';
import type { Start } from '../initialization/start.js';
import { runCounted } from './counted-job.js';
import { exploreJob, polishJob } from './jobs.js';
import type { Candidate } from './moves.js';
import type { Problem } from './problem.js';
import { drawSample, type Sample } from './sample.js';

const STARTS_PER_FINALIST = 8;

/** A good partition at s = 0, from many starts. On many rows they compete on a sample, and the other rows get −1. */
export async function explore(problem: Problem, starts: readonly Start[], context: RunContext): Promise<Int32Array> {
  const clusterOf = new Int32Array(problem.rows.size);
  if (problem.k === 1) return clusterOf;
  const chosen = starts.flatMap(({ from }) => (typeof from === 'object' && 'ids' in from ? from.ids : []));
  const sample = await drawSample(problem, chosen, context);
  const sampleStarts = starts.map((start) => renumbered(start, sample.ids));
  clusterOf.fill(-1);
  (await compete(sample, sampleStarts, context)).forEach((cluster, i) => (clusterOf[sample.ids[i]] = cluster));
  return clusterOf;
}

async function compete(sample: Sample, starts: readonly Start[], context: RunContext): Promise<Int32Array> {
  const work = { shared: sample, mostThreads: sample.packed.shared.seats };
  const run = (inputs: readonly Start[]): Promise<Candidate[]> =>
    runCounted(exploreJob, { ...work, phase: 'Restarts', inputs }, context);
  const keep = Math.max(2, Math.round(starts.length / STARTS_PER_FINALIST));
  const score = async (start: Start): Promise<number> => (await run([start]))[0].objective;
  const finalists = bestOf(await run(await shortlist(starts, { keep, score }, context)), keep);
  const inputs = finalists.map(({ clusterOf }, i) => ({ clusterOf, seed: starts[i].seed }));
  const polished = await runCounted(polishJob, { ...work, phase: 'Improving the best starts', inputs }, context);
  return bestOf(polished, 1)[0].clusterOf;
}

function bestOf(candidates: readonly Candidate[], count: number): Candidate[] {
  return candidates.toSorted((a, b) => b.objective - a.objective).slice(0, count);
}

function renumbered({ seed, from }: Start, ids: Uint32Array): Start {
  return {
    seed,
    from: typeof from === 'object' && 'ids' in from ? { ids: from.ids.map((id) => ids.indexOf(id)) } : from,
  };
}
