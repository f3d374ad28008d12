import base64 from '../../generated/kd-nearest.js';
import { candidateLayout, createKdKernel, type KdSpace } from './tree.js';

/** Finds the k nearest objects of a tree's rows, by distance and then id. */
export interface KdNearest {
  /** Lists them for one row after another, from the start of the arrays. Returns the row before which it paused. */
  readonly find: (from: number, to: number) => number;
  readonly ids: Uint32Array;
  readonly distances: Float64Array;
}

interface Functions {
  readonly nearest: (from: number, to: number) => number;
  readonly within: (radius: number) => number;
}

/** So many stay in the cache until the caller has taken them. */
const ANSWERS_A_CALL = 8192;

export function createKdNearest(space: KdSpace, k: number): KdNearest {
  const lists = Math.ceil(ANSWERS_A_CALL / k);
  const layout = {
    ...candidateLayout(space),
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

/** Finds a tree's rows around any point. */
export interface KdRangeFinder {
  readonly point: Float64Array;
  /** Lists those within the radius of `point`, by distance and then id, and returns their number. */
  readonly within: (radius: number) => number;
  readonly rows: Uint32Array;
  readonly distances: Float64Array;
}

export function createKdRangeFinder(space: KdSpace): KdRangeFinder {
  const layout = { ...candidateLayout(space), point: [Float64Array, space.tree.dimensions] } as const;
  const settings = { k: space.tree.ids.length };
  const { functions, arrays } = createKdKernel<Functions, typeof layout>(base64, space, { layout, settings });
  return {
    point: arrays.point,
    within: functions.within,
    rows: arrays.candidateRows,
    distances: arrays.candidateValues,
  };
}
