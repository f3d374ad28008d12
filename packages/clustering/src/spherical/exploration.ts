import { createRowMover } from '@kdd/compute';
import { selectObjects, sharedFloat64, shortlist, type RunContext } from '@kdd/core';
import type { Start } from '../initialization/start.js';
import { runCounted } from './counted-job.js';
import { exploreJob, polishJob } from './jobs.js';
import type { Candidate } from './moves.js';
import { mostThreadsFor, type Problem } from './problem.js';

const STARTS_PER_FINALIST = 8;
/** A sample of this size shows where the clusters are about as well as all rows do. Long rows say more each. */
const SAMPLE = { entries: 1e6, leastRows: 4000, mostRows: 12_000, rowsPerCluster: 250 };

/** A good partition at s = 0, from many starts. On many rows the starts compete on a sample. */
export async function explore(problem: Problem, starts: readonly Start[], context: RunContext): Promise<Int32Array> {
  const { rows, k } = problem;
  const sampleSize = sampleSizeFor(problem);
  if (rows.size < 2 * sampleSize) return compete(problem, starts, context);

  const chosen = starts.flatMap(({ from }) => (typeof from === 'object' && 'ids' in from ? from.ids : []));
  const ids = Uint32Array.from(new Set([...chosen, ...context.random('sample').sample(rows.size, sampleSize)])).sort();
  const lengths = sharedFloat64(ids.length);
  ids.forEach((id, i) => (lengths[i] = problem.lengths[id]));
  const sample = { ...problem, rows: selectObjects(rows, ids), lengths };
  const sampleStarts = starts.map((start) => renumbered(start, ids));

  const clusterOf = new Int32Array(rows.size).fill(-1);
  (await compete(sample, sampleStarts, context)).forEach((cluster, i) => (clusterOf[ids[i]] = cluster));
  const mover = createRowMover(rows, k, context.checkpoint);
  await mover.load(clusterOf, 2);
  await mover.pass();
  return mover.clusterOf();
}

async function compete(problem: Problem, starts: readonly Start[], context: RunContext): Promise<Int32Array> {
  const work = { shared: problem, mostThreads: mostThreadsFor(problem) };
  const run = (inputs: readonly Start[]): Promise<Candidate[]> =>
    runCounted(exploreJob, { ...work, phase: 'Restarts', inputs }, context);
  const keep = Math.max(2, Math.round(starts.length / STARTS_PER_FINALIST));
  const score = async (start: Start): Promise<number> => (await run([start]))[0].objective;
  const finalists = bestOf(await run(await shortlist(starts, { keep, score }, context)), keep);
  const inputs = finalists.map(({ clusterOf }, i) => ({ clusterOf, seed: starts[i].seed }));
  const polished = await runCounted(polishJob, { ...work, phase: 'Improving the best starts', inputs }, context);
  return bestOf(polished, 1)[0].clusterOf;
}

function sampleSizeFor({ rows, k }: Problem): number {
  const byEntries = Math.round((SAMPLE.entries * rows.size) / rows.values.length);
  return Math.max(Math.min(byEntries, SAMPLE.mostRows), SAMPLE.leastRows, SAMPLE.rowsPerCluster * k);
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
