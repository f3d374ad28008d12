import { openCompensatedSums, SUM_LANES, type CompensatedSums, type SharedMemory } from '@kdd/compute';
import { NOISE, splitIntoRanges, type DenseColumn, type Job, type JobSession, type RunContext } from '@kdd/core';
import type { Problem } from './problem.js';

/** A move is three numbers: a row, the cluster that it leaves and the one that it joins. */
export const MOVE_LENGTH = 3;

/** What some moves do to the clusters whose number is `lane` modulo `lanes`. */
interface Share {
  readonly moves: Int32Array;
  readonly lane: number;
  readonly lanes: number;
}

const FETCHED_AT_ONCE = 64 * MOVE_LENGTH;
const touched = new Float64Array(1);

/** Touching scattered rows first lets the processor fetch them all at once. */
function fetchRows({ values, dimensions }: DenseColumn, moves: Int32Array, start: number): void {
  const end = Math.min(moves.length, start + FETCHED_AT_ONCE);
  for (let at = start; at < end; at += MOVE_LENGTH) touched[0] = values[moves[at] * dimensions];
}

function addMoves(sums: CompensatedSums, { rows, weights }: Problem, { moves, lane, lanes }: Share): void {
  for (let at = 0; at < moves.length; at += MOVE_LENGTH) {
    if (at % FETCHED_AT_ONCE === 0 && rows.type === 'dense') fetchRows(rows, moves, at);
    const id = moves[at];
    const from = moves[at + 1];
    const to = moves[at + 2];
    const weight = weights ? weights[id] : 1;
    if (from !== NOISE && from % lanes === lane) sums.add(id, from, -weight, lane);
    if (to !== NOISE && to % lanes === lane) sums.add(id, to, weight, lane);
  }
}

/** Each thread takes some of the clusters through all moves, so that every sum keeps its order. */
export const sumsJob: Job<{ readonly problem: Problem; readonly memory: SharedMemory }, Share, void> = {
  name: 'kmeans.sums',
  prepare({ problem, memory }) {
    const sums = openCompensatedSums(problem.rows, problem.k, memory);
    return (share) => addMoves(sums, problem, share);
  },
};

/** Values to add in one go: enough to be worth a second thread, and few enough for Ctrl-C to act. */
const LEAST_SHARED_WORK = 2 ** 18;
const MOST_WORK = 2 ** 24;
/** Fetching a row takes as long as adding so many values. */
const WORK_PER_ROW = 40;

/**
 * The sum of each cluster's rows, in twice the precision of a double.
 * So a row that leaves takes all of itself along, and the order of the moves does not show in a mean.
 */
export class ClusterSums {
  private readonly sums: CompensatedSums;
  private session?: JobSession<Share, void>;

  constructor(private readonly problem: Problem) {
    this.sums = openCompensatedSums(problem.rows, problem.k);
  }

  add(id: number, cluster: number, sign: 1 | -1): void {
    if (cluster !== NOISE) this.sums.add(id, cluster, sign * (this.problem.weights?.[id] ?? 1), 0);
  }

  /** Follows many moves, on all threads where that pays. They must lie in shared memory. */
  async follow(all: Int32Array, context: RunContext): Promise<void> {
    const { problem, sums } = this;
    const lanes = Math.min(context.threads, problem.k, SUM_LANES);
    const workPerMove = problem.rows.values.length / problem.rows.size + WORK_PER_ROW;
    for (const { start, end } of splitIntoRanges(all.length / MOVE_LENGTH, Math.ceil(MOST_WORK / workPerMove))) {
      const moves = all.subarray(start * MOVE_LENGTH, end * MOVE_LENGTH);
      if (lanes > 1 && (end - start) * workPerMove >= LEAST_SHARED_WORK) {
        this.session ??= context.openJob(sumsJob, { problem, memory: sums.shared });
        await this.session.map(Array.from({ length: lanes }, (_, lane) => ({ moves, lane, lanes })));
      } else addMoves(sums, problem, { moves, lane: 0, lanes: 1 });
      await context.checkpoint();
    }
  }

  /** Writes the mean of a cluster that has rows. */
  meanOf(cluster: number, mean: Float64Array): Float64Array {
    this.sums.meanOf(cluster, mean);
    return mean;
  }

  close(): void {
    this.session?.close();
  }
}
