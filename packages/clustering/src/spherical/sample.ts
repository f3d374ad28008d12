import { packRoughRows, type RoughRows } from '@kdd/compute';
import { sequence, type RunContext } from '@kdd/core';
import { mostThreadsFor, seedingSpaceOf, type Problem } from './problem.js';

/** The rows on which the starts compete. Each goes by its position in `ids`. */
export interface Sample {
  readonly problem: Problem;
  /** Rising. */
  readonly ids: Uint32Array;
  readonly packed: RoughRows;
}

/** A sample of this size shows where the clusters are about as well as all rows do. Long rows say more each. */
const SIZE = { entries: 1e6, leastRows: 4000, mostRows: 12_000, rowsPerCluster: 250 };
/** Rows whose cosines are this close to 1 need double precision. A few rows tell. */
const NEARLY_PARALLEL = { cost: 1e-3, rows: 32 };

/** All rows, or on many a random sample that includes the `wanted` ones. */
export async function drawSample(problem: Problem, wanted: readonly number[], context: RunContext): Promise<Sample> {
  const { rows, k } = problem;
  const size = sampleSizeFor(problem);
  const ids =
    rows.size < 2 * size
      ? sequence(rows.size)
      : new Uint32Array(new Set([...wanted, ...context.random('sample').sample(rows.size, size)])).sort();
  const precise = await areNearlyParallel(problem, context);
  const seats = Math.min(context.threads, mostThreadsFor(problem));
  return { problem, ids, packed: await packRoughRows(rows, { ids, k, precise, seats }, context) };
}

function sampleSizeFor({ rows, k }: Problem): number {
  const byEntries = Math.round((SIZE.entries * rows.size) / rows.values.length);
  return Math.max(Math.min(byEntries, SIZE.mostRows), SIZE.leastRows, SIZE.rowsPerCluster * k);
}

async function areNearlyParallel(problem: Problem, { random, checkpoint }: RunContext): Promise<boolean> {
  const { size } = problem.rows;
  const [one, ...others] = random('probe').sample(size, Math.min(size, NEARLY_PARALLEL.rows));
  const costs = await seedingSpaceOf(problem, checkpoint).costsTo(one, others);
  return costs.sort()[costs.length >> 1] < NEARLY_PARALLEL.cost;
}
