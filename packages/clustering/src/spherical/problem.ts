import type { Direction } from '@kdd/compute';
import type { StopReason } from '@kdd/core';
import type { SeedingSpace } from '../initialization/seeding.js';
import type { Centres } from '../initialization/start.js';
import type { Ellipsoid } from './ellipsoid.js';
import { addRow, copyOfRow, dotRow, nonZerosOf, type Rows } from './rows.js';

/** What is to be clustered and for how long, as plain data that threads share. */
export interface Problem {
  readonly rows: Rows;
  /** The Euclidean length of each row. */
  readonly lengths: Float64Array;
  readonly k: number;
  /** Passes over the rows, the first assignment included. */
  readonly maxIterations: number;
  /** A pass that raises the objective by no more than this is the last. */
  readonly threshold: number;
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

const ROWS_PER_CHECKPOINT = 4096;

/** The rows as an initialisation sees them: apart by 1 − cosine. */
export function seedingSpaceOf({ rows, lengths, k }: Problem, checkpoint: () => Promise<void>): SeedingSpace {
  const centreRow = new Float64Array(rows.dimensions);
  const measure = (centre: number, costs: Float64Array, from: number, ids?: ArrayLike<number>): void => {
    for (let i = from; i < Math.min(costs.length, from + ROWS_PER_CHECKPOINT); i++) {
      const id = ids ? ids[i] : i;
      const cosine = dotRow(rows, id, centreRow) / lengths[centre] / lengths[id];
      costs[i] = cosine < 1 ? 1 - cosine : 0;
    }
  };
  let loaded: number | undefined;
  return {
    k,
    data: rows,
    checkpoint,
    async costsTo(centre, ids) {
      const costs = new Float64Array(ids?.length ?? rows.size);
      for (let from = 0; from < costs.length; from += ROWS_PER_CHECKPOINT) {
        if (loaded !== centre) addRow(rows, (loaded = centre), centreRow.fill(0));
        measure(centre, costs, from, ids);
        await checkpoint();
      }
      return costs;
    },
  };
}

export function vectorsOf(centres: Centres, rows: Rows): Direction[] {
  return 'ids' in centres ? centres.ids.map((id) => copyOfRow(rows, id)) : centres.vectors.map(nonZerosOf);
}
