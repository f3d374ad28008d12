import { createDirectionFinder, type Direction, type DirectionFinder } from '@kdd/compute';
import type { StopReason } from '@kdd/core';
import type { SeedingSpace } from '../initialization/seeding.js';
import type { Centres } from '../initialization/start.js';
import type { Ellipsoid } from './ellipsoid.js';
import { copyOfRow, dotRow, nonZerosOf, spreadOut, unitVector, type Rows } from './rows.js';

/** When a run of passes ends. */
export interface Limits {
  /** Passes over the rows, the first assignment included. */
  readonly maxIterations: number;
  /** A pass that raises the objective by no more than this is the last. */
  readonly threshold: number;
}

/** What is to be clustered and for how long, as plain data that threads share. */
export interface Problem extends Limits {
  readonly rows: Rows;
  /** The Euclidean length of each row. */
  readonly lengths: Float64Array;
  readonly k: number;
}

/** How a run of passes ended. */
export interface Outcome {
  readonly objective: number;
  readonly iterations: number;
  readonly stopReason: StopReason;
}

/** A clustering of a problem's rows, with its model. */
export interface Fit extends Outcome {
  readonly clusterOf: Int32Array;
  /** Of each row to its own cluster. */
  readonly similarities: Float64Array;
  readonly ellipsoids: readonly Ellipsoid[];
}

/** What a search can ask of the thread that runs it. */
export interface Pace {
  readonly checkpoint: () => Promise<void>;
  readonly onPass?: (iterations: number) => void | Promise<void>;
}

/** What all threads together may take for their kernels, unless the data is larger still. */
const THREADS_BYTES = 256 * 2 ** 20;

/** Each thread that takes part keeps k dense sums, so with many features only some should. */
export function mostThreadsFor({ rows, k }: Problem): number {
  const each = 16 * k * rows.dimensions + 64 * rows.size;
  return Math.max(2, Math.floor(Math.max(THREADS_BYTES, 2 * rows.values.byteLength) / each));
}

/** The rows as an initialisation sees them: apart by 1 − cosine. */
export function seedingSpaceOf({ rows, lengths, k }: Problem, checkpoint: () => Promise<void>): SeedingSpace {
  let find: DirectionFinder | undefined;
  return {
    k,
    data: rows,
    checkpoint,
    async costsTo(centre, ids) {
      const direction = unitVector(copyOfRow(rows, centre));
      if (ids) {
        const dense = spreadOut(direction, rows.dimensions);
        await checkpoint();
        return Float64Array.from(ids, (id) => costOf(dotRow(rows, id, dense), lengths[id]));
      }
      find ??= createDirectionFinder(rows, 1, checkpoint);
      const { similarities: costs } = await find([direction]);
      for (let id = 0; id < costs.length; id++) costs[id] = costOf(costs[id], lengths[id]);
      return costs;
    },
  };
}

const costOf = (product: number, length: number): number => (product < length ? 1 - product / length : 0);

export function vectorsOf(centres: Centres, rows: Rows): Direction[] {
  return 'ids' in centres ? centres.ids.map((id) => copyOfRow(rows, id)) : centres.vectors.map(nonZerosOf);
}
