import base64 from '../../generated/kd-nearest.js';
import { createKdKernel, SPARE_ROWS, type KdSpace } from './tree.js';

/** Finds the k nearest objects of a tree's rows, by distance and then id. */
export interface KdNearest {
  /** Lists them for one row after another, from the start of the arrays. Returns the row before which it paused. */
  readonly find: (from: number, to: number) => number;
  readonly ids: Uint32Array;
  readonly distances: Float64Array;
}

interface Functions {
  readonly nearest: (from: number, to: number) => number;
}

/** So many stay in the cache until the caller has taken them. */
const ANSWERS_A_CALL = 8192;

export function createKdNearest(space: KdSpace, k: number): KdNearest {
  const rows = space.tree.ids.length;
  const lists = Math.ceil(ANSWERS_A_CALL / k);
  const layout = {
    candidateRows: [Uint32Array, rows + SPARE_ROWS],
    candidateValues: [Float64Array, rows + SPARE_ROWS],
    foundIds: [Uint32Array, lists * k],
    foundDistances: [Float64Array, lists * k],
  } as const;
  const { functions, arrays } = createKdKernel<Functions, typeof layout>(base64, space, { layout, settings: { k } });
  return {
    find: (from, to) => functions.nearest(from, Math.min(to, from + lists)),
    ids: arrays.foundIds,
    distances: arrays.foundDistances,
  };
}
