import base64 from '../../generated/kd-regions.js';
import type { KernelGlobal } from '../globals.js';
import { createKdKernel, SPARE_ROWS, type KdSpace } from './tree.js';

interface Functions {
  readonly prepare: (radius: number) => void;
  readonly grow: () => number;
  readonly finish: () => void;
  readonly handedOut: KernelGlobal;
}

/** So many of a leaf's cores search together. */
const LARGEST_GROUP = 32;

/**
 * Each object's region, or −1: the regions grow one after another, from core to core and on to all in their range.
 * Every few milliseconds it yields how many rows have one.
 */
export function* growKdRegions(space: KdSpace, radius: number, isCore: Uint8Array): Generator<number, Int32Array> {
  const { dimensions, ids, starts } = space.tree;
  const size = isCore.length;
  const layout = {
    isCore: [Uint8Array, size],
    regions: [Int32Array, size],
    states: [Uint8Array, ids.length],
    remaining: [Uint32Array, starts.length],
    isQueued: [Uint8Array, starts.length],
    queue: [Uint32Array, starts.length],
    shortlist: [Uint32Array, ids.length],
    group: [Float64Array, (LARGEST_GROUP + SPARE_ROWS) * dimensions],
    groupBox: [Float64Array, 2 * dimensions],
  } as const;
  const settings = { size, largestGroup: LARGEST_GROUP };
  const { functions, arrays } = createKdKernel<Functions, typeof layout>(base64, space, { layout, settings });
  arrays.isCore.set(isCore);
  functions.prepare(radius);
  while (!functions.grow()) yield functions.handedOut.value;
  functions.finish();
  return arrays.regions.slice();
}
