import {
  formatCount,
  GIGABYTE,
  requireMemory,
  toDense,
  type DenseColumn,
  type SparseColumn,
  type StopReason,
} from '@kdd/core';
import type { PortableDistance } from '@kdd/distance';

export type Rows = DenseColumn | SparseColumn;

/** What is to be clustered and for how long, as plain data that threads share. */
export interface Problem {
  readonly rows: Rows;
  /** How many objects each row stands for; 1 if absent. */
  readonly weights?: Float64Array;
  readonly k: number;
  /** `angle` gives a row to the centre with the largest dot product; no centre may then be longer than 1. */
  readonly distance: 'euclidean' | 'angle' | PortableDistance;
  /** Assignment passes, the first included. */
  readonly maxIterations: number;
}

/** A clustering of a problem's rows, with its model. */
export interface Fit {
  readonly centres: readonly Float64Array[];
  readonly clusterOf: Int32Array;
  /** Per cluster. */
  readonly squaredErrors: Float64Array;
  readonly iterations: number;
  readonly stopReason: StopReason;
  /** The variant that was chosen for the user. */
  readonly variant?: string;
  /** A row whose distance from its centre is above this is noise. */
  readonly noiseBeyond?: number;
  readonly splits?: readonly Split[];
}

/** A cut of one cluster in two. */
export interface Split {
  readonly cluster: number;
  readonly centres: readonly Float64Array[];
}

/** The most that one table of bounds, distances or centres may take. */
const MOST_BYTES = 2 * GIGABYTE;

/** Refuses a table of doubles before it is made. */
export function requireRoom(what: string, [rows, columns]: readonly [number, number], remedy: string): void {
  const table = `${what}, ${formatCount(rows)} × ${formatCount(columns)} numbers,`;
  requireMemory({ what: table, bytes: 8 * rows * columns, limit: MOST_BYTES, remedy });
}

export const USE_KMEANS = 'Use -algorithm kmeans, which finds the same clusters in less memory.';

export function denseRows(rows: Rows, user: string): DenseColumn {
  if (rows.type === 'dense') return rows;
  const remedy = 'Use -algorithm kmeans, which keeps sparse data sparse.';
  requireRoom(`The dense rows that ${user} needs`, [rows.size, rows.dimensions], remedy);
  return toDense(rows);
}

/** A dense copy of a row. */
export function vectorOf(rows: Rows, id: number): Float64Array {
  const { dimensions, values } = rows;
  if (rows.type === 'dense') return values.slice(id * dimensions, (id + 1) * dimensions);
  const vector = new Float64Array(dimensions);
  for (let i = rows.offsets[id]; i < rows.offsets[id + 1]; i++) vector[rows.indices[i]] = values[i];
  return vector;
}

/** From `y` to as many values from `x[start]` on. */
export function squaredDistance(x: Float64Array, start: number, y: Float64Array): number {
  let total = 0;
  for (let feature = 0; feature < y.length; feature++) {
    const difference = x[start + feature] - y[feature];
    total += difference * difference;
  }
  return total;
}
