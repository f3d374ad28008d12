import { perInputRow, type Result, type RowMapping } from './result.js';

/**
 * The order in which OPTICS visits the rows. Plotted in this order, the reachabilities show clusters as valleys.
 * All lists but `order` have one entry per input row, `null` for a row that was left out.
 */
export interface ClusterOrderResult extends Result {
  readonly kind: 'cluster-order';
  /** The input rows, from 0, as they were visited. */
  readonly order: readonly number[];
  /** Infinite for a row that no earlier one reaches. */
  readonly reachabilities: readonly (number | null)[];
  /** The distance to the `minPts`-th nearest row, itself included; infinite where that is beyond `epsilon`. */
  readonly coreDistances: readonly (number | null)[];
  /** The input row from which each was reached, or −1. */
  readonly predecessors: readonly (number | null)[];
  readonly minPts: number;
  /** Absent if there was no limit. */
  readonly epsilon?: number;
  readonly ids?: readonly string[];
}

/** A cluster order in terms of object ids. */
export interface ObjectOrder extends Pick<ClusterOrderResult, 'minPts' | 'epsilon'> {
  readonly order: ArrayLike<number>;
  readonly reachabilities: ArrayLike<number>;
  readonly coreDistances: ArrayLike<number>;
  /** −1 for none. */
  readonly predecessors: ArrayLike<number>;
}

/** Builds a cluster order of input rows from one of objects. */
export function clusterOrder(objects: RowMapping, found: ObjectOrder): ClusterOrderResult {
  const { rows, source } = objects;
  const { order, reachabilities, coreDistances, predecessors, minPts, epsilon } = found;
  return {
    kind: 'cluster-order',
    order: Array.from(order, (id) => rows[id]),
    reachabilities: perInputRow(objects, (id) => reachabilities[id]),
    coreDistances: perInputRow(objects, (id) => coreDistances[id]),
    predecessors: perInputRow(objects, (id) => (predecessors[id] < 0 ? -1 : rows[predecessors[id]])),
    minPts,
    ...(epsilon !== undefined && { epsilon }),
    ...(source.ids && { ids: source.ids }),
  };
}

/** Whether a result is a cluster order, as OPTICS gives. */
export const isClusterOrderResult = (result: Result): result is ClusterOrderResult => result.kind === 'cluster-order';
