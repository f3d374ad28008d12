import base64 from '../../generated/kd-counts.js';
import { createKdKernel, type KdSpace } from './tree.js';

/** Counts the objects in range of a tree's rows. */
export interface KdCounter {
  /** Fills `counts` from its start, for one row after another. Returns the row before which it paused. */
  readonly count: (from: number, to: number) => number;
  readonly counts: Uint32Array;
}

interface Functions extends Pick<KdCounter, 'count'> {
  readonly setRadius: (radius: number) => void;
}

/** Counting stops at `enough`. */
export function createKdCounter(space: KdSpace, radius: number, enough: number): KdCounter {
  const { ids, nextCopies } = space.tree;
  const layout = { counts: [Uint32Array, ids.length] } as const;
  const settings = { enough: Math.min(enough, nextCopies.length) };
  const { functions, arrays } = createKdKernel<Functions, typeof layout>(base64, space, { layout, settings });
  functions.setRadius(radius);
  return { count: functions.count, counts: arrays.counts };
}
