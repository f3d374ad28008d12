import { openCompensatedSums, type CompensatedSums, type SharedMemory } from '@kdd/compute';
import { NOISE, splitIntoRanges, type IdRange, type Job, type JobSession, type RunContext } from '@kdd/core';
import type { Problem } from './problem.js';

/** A move is three numbers: a row, the cluster that it leaves and the one that it joins. */
export const MOVE_LENGTH = 3;

interface Moves {
  readonly moves: Int32Array;
  readonly span: IdRange;
}

function addMoves(sums: CompensatedSums, weights: Problem['weights'], { moves, span }: Moves): void {
  for (let at = 0; at < moves.length; at += MOVE_LENGTH) {
    sums.move(moves[at], moves[at + 1], moves[at + 2], weights ? weights[moves[at]] : 1, span);
  }
}

/** Each thread takes some of the features through all moves, so that every sum keeps its order. */
export const sumsJob: Job<{ readonly problem: Problem; readonly memory: SharedMemory }, Moves, void> = {
  name: 'kmeans.sums',
  prepare({ problem: { rows, k, weights }, memory }) {
    const sums = openCompensatedSums(rows, k, memory);
    return (input) => addMoves(sums, weights, input);
  },
};

/** Values to add in one go: enough to be worth a second thread, and few enough for Ctrl-C to act. */
const LEAST_SHARED_WORK = 2 ** 19;
const MOST_WORK = 2 ** 24;

/**
 * The sum of each cluster's rows, in twice the precision of a double.
 * So a row that leaves takes all of itself along, and the order of the moves does not show in a mean.
 */
export class ClusterSums {
  private readonly sums: CompensatedSums;
  private readonly totalWeights: Float64Array;
  private readonly allFeatures: IdRange;
  private session?: JobSession<Moves, void>;

  constructor(private readonly problem: Problem) {
    this.sums = openCompensatedSums(problem.rows, problem.k);
    this.totalWeights = new Float64Array(problem.k);
    this.allFeatures = { start: 0, end: problem.rows.dimensions };
  }

  move(id: number, from: number, to: number): void {
    this.sums.move(id, from, to, this.weigh(id, from, to), this.allFeatures);
  }

  /** Follows many moves, on all threads where that pays. */
  async follow(all: Int32Array, context: RunContext): Promise<void> {
    this.weighAll(all);
    const { problem, sums } = this;
    const spans = sums.spans(context.threads);
    const workPerMove = problem.rows.values.length / problem.rows.size + 1;
    for (const { start, end } of splitIntoRanges(all.length / MOVE_LENGTH, Math.ceil(MOST_WORK / workPerMove))) {
      const moves = all.slice(start * MOVE_LENGTH, end * MOVE_LENGTH);
      if (spans.length > 1 && (end - start) * workPerMove >= LEAST_SHARED_WORK) {
        this.session ??= context.openJob(sumsJob, { problem, memory: sums.shared });
        await this.session.map(spans.map((span) => ({ moves, span })));
      } else addMoves(sums, problem.weights, { moves, span: this.allFeatures });
      await context.checkpoint();
    }
  }

  /** Writes the mean of a cluster that has rows. */
  meanOf(cluster: number, mean: Float64Array): Float64Array {
    this.sums.divide(cluster, this.totalWeights[cluster], mean);
    return mean;
  }

  close(): void {
    this.session?.close();
  }

  private weighAll(moves: Int32Array): void {
    for (let at = 0; at < moves.length; at += MOVE_LENGTH) this.weigh(moves[at], moves[at + 1], moves[at + 2]);
  }

  /** Moves a row's weight, and returns it. */
  private weigh(id: number, from: number, to: number): number {
    const weight = this.problem.weights?.[id] ?? 1;
    if (from !== NOISE) this.totalWeights[from] -= weight;
    if (to !== NOISE) this.totalWeights[to] += weight;
    return weight;
  }
}
