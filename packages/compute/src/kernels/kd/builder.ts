import { sharedConcatenation, sharedUint32, type DenseColumn, type NumberArray } from '@kdd/core';
import base64 from '../../generated/kd-build.js';
import { createKernel, MAX_KERNEL_BYTES } from '../../kernel.js';
import { setGlobals, type KernelGlobal } from '../globals.js';
import type { KdTree } from './tree.js';

/** The points of a node that is to be split: rows `start` up to `end`, which are not all equal. */
export interface KdCell {
  readonly points: Float64Array;
  readonly dimensions: number;
  readonly start: number;
  readonly end: number;
  /** Their minima, then their maxima. */
  readonly box: Float64Array;
}

/** No point of the first child lies above the value, and none of the second below it. */
export interface KdCut {
  readonly axis: number;
  readonly value: number;
}

export interface KdPlan {
  readonly leafSize: number;
  readonly cut: (cell: KdCell) => KdCut;
  /** Says that `cut` halves the longest side, which the kernel can do by itself. */
  readonly isMidpoint?: boolean;
  /** If a side gets no more than this share of the points, the median on the same axis is taken instead. */
  readonly leastShare?: number;
  readonly median: (cell: KdCell, axis: number) => KdCut;
  /** Which objects count as equal, as in `KdTree`. By default, those whose points have the same bits. */
  readonly nextCopies?: Uint32Array;
}

interface Functions {
  readonly linkCopies: (from: number, to: number, bits: number) => void;
  readonly plant: (size: number) => number;
  readonly grow: () => number;
  readonly cut: (axis: number, value: number, isMedian: boolean) => number;
  readonly countObjects: (rows: number) => void;
  readonly held: KernelGlobal;
  readonly height: KernelGlobal;
}

/** What `grow` returns. */
const [DONE, NEEDS_CUT] = [0, 2];
/** Below this level every cut is at the median, so that no data makes building quadratic. */
const DEEPEST_FREE_LEVEL = 96;
const MOST_LEVELS = DEEPEST_FREE_LEVEL + 34;
const VALUES_A_STEP = 1 << 15;

/** Whether the points fit in the kernel, with the ids, the hash table and a batch of nodes. */
export const fitsKdTree = ({ size, dimensions }: Pick<DenseColumn, 'size' | 'dimensions'>): boolean =>
  (size + 4) * (8 * dimensions + 24) + 64 * VALUES_A_STEP < MAX_KERNEL_BYTES;

/** Builds a tree. Every millisecond or so it yields how many rows have reached their leaves. */
export function* buildKdTree(column: DenseColumn, plan: KdPlan): Generator<number, KdTree> {
  const { size, dimensions } = column;
  const { leafSize, leastShare = 0, isMidpoint = false } = plan;
  const tableBits = 32 - Math.clz32(1.5 * size);
  const room = Math.ceil(VALUES_A_STEP / dimensions);
  const layout = {
    points: [Float64Array, (size + 1) * dimensions],
    ids: [Uint32Array, size],
    nextCopies: [Uint32Array, size],
    scratch: [Uint32Array, 2 ** tableBits],
    pending: [Uint32Array, 4 * MOST_LEVELS],
    starts: [Uint32Array, room],
    ends: [Uint32Array, room],
    parents: [Uint32Array, room],
    axes: [Uint32Array, room],
    cuts: [Float64Array, room],
    boxes: [Float64Array, 2 * room * dimensions],
  } as const;
  const { functions, arrays } = createKernel<Functions, typeof layout>(base64, layout);
  const settings = {
    dimensions,
    leafSize: Math.min(leafSize, size),
    leastShare,
    room,
    deepestFreeLevel: DEEPEST_FREE_LEVEL,
  };
  setGlobals(functions, { ...arrays, ...settings, cutsAtMidpoints: Number(isMidpoint) });
  const { points, starts, ends, boxes } = arrays;
  points.set(column.values.subarray(0, size * dimensions));
  if (plan.nextCopies) arrays.nextCopies.set(plan.nextCopies);
  // A fresh page that is read before it is written faults twice.
  else for (const zeroed of [arrays.scratch, arrays.ids]) zeroed.fill(0);
  for (let id = 0; id < size && !plan.nextCopies; id += room) {
    functions.linkCopies(id, Math.min(size, id + room), tableBits);
    yield 0;
  }

  const rows = functions.plant(size);
  // The kernel makes nodes in batches, as their number is not known.
  const batches: Pick<KdTree, NodeArray>[] = [];
  for (let state; state !== DONE;) {
    state = functions.grow();
    const held = functions.held.value;
    if (state === NEEDS_CUT) {
      const box = boxes.subarray(2 * (held - 1) * dimensions, 2 * held * dimensions);
      const cell = { points, dimensions, start: starts[held - 1], end: ends[held - 1], box };
      const { axis, value } = plan.cut(cell);
      if (!functions.cut(axis, value, false)) functions.cut(axis, plan.median(cell, axis).value, true);
    }
    if (held === room) {
      batches.push(mapNodeArrays((name) => arrays[name].slice()));
      functions.held.value = 0;
    }
    yield starts[Math.max(0, held - 1)];
  }
  batches.push(mapNodeArrays((name) => arrays[name].subarray(0, (arrays[name].length / room) * functions.held.value)));
  const nodes = mapNodeArrays((name) => sharedConcatenation(batches.map((batch) => batch[name])));
  functions.countObjects(rows);
  return {
    dimensions,
    height: functions.height.value,
    ids: sharedConcatenation([arrays.ids.subarray(0, rows)]),
    points: sharedConcatenation([points.subarray(0, rows * dimensions)]),
    nextCopies: sharedConcatenation([arrays.nextCopies]),
    objectsBefore: sharedConcatenation([arrays.scratch.subarray(0, rows + 1)]),
    ...nodes,
    seconds: secondChildren(nodes.parents),
  };
}

const NODE_ARRAYS = ['starts', 'ends', 'parents', 'axes', 'cuts', 'boxes'] as const;
type NodeArray = (typeof NODE_ARRAYS)[number];

const mapNodeArrays = (arrayOf: (name: NodeArray) => NumberArray): Pick<KdTree, NodeArray> =>
  Object.fromEntries(NODE_ARRAYS.map((name) => [name, arrayOf(name)])) as Pick<KdTree, NodeArray>;

function secondChildren(parents: Uint32Array): Uint32Array {
  const seconds = sharedUint32(parents.length);
  for (let node = 1; node < parents.length; node++) seconds[parents[node]] = node;
  return seconds;
}
