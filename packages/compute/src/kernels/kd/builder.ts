import { GrowingArray, sharedFloat64, sharedUint32, type DenseColumn } from '@kdd/core';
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
  for (let id = 0; id < size && !plan.nextCopies; id += room) {
    functions.linkCopies(id, Math.min(size, id + room), tableBits);
    yield 0;
  }

  const rows = functions.plant(size);
  const nodes = new NodeList();
  for (let state; state !== DONE;) {
    state = functions.grow();
    const held = functions.held.value;
    if (state === NEEDS_CUT) {
      const box = boxes.subarray(2 * (held - 1) * dimensions, 2 * held * dimensions);
      const cell = { points, dimensions, start: starts[held - 1], end: ends[held - 1], box };
      const { axis, value } = plan.cut(cell);
      if (!functions.cut(axis, value, false)) functions.cut(axis, plan.median(cell, axis).value, true);
    }
    if (held === room || state === DONE) {
      nodes.append(arrays, held);
      functions.held.value = 0;
    }
    yield starts[held - 1];
  }
  return {
    dimensions,
    height: functions.height.value,
    ids: filled(sharedUint32(rows), arrays.ids),
    points: filled(sharedFloat64(rows * dimensions), points),
    nextCopies: filled(sharedUint32(size), arrays.nextCopies),
    ...nodes.finish(),
  };
}

function filled<T extends Uint32Array | Float64Array>(array: T, from: T): T {
  array.set(from.subarray(0, array.length));
  return array;
}

type NodeArrays = Pick<KdTree, 'starts' | 'ends' | 'parents' | 'axes' | 'cuts' | 'boxes'>;

/** Collects the batches of nodes that the kernel makes. */
class NodeList {
  private readonly starts = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly ends = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly parents = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly axes = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly cuts = new GrowingArray<Float64Array>(Float64Array);
  private readonly boxes = new GrowingArray<Float64Array>(Float64Array);

  append(batch: NodeArrays, count: number): void {
    for (const name of ['starts', 'ends', 'parents', 'axes'] as const)
      this[name].append(batch[name].subarray(0, count));
    this.cuts.append(batch.cuts.subarray(0, count));
    this.boxes.append(batch.boxes.subarray(0, (count * batch.boxes.length) / batch.cuts.length));
  }

  finish(): NodeArrays & Pick<KdTree, 'seconds'> {
    const [starts, ends, parents, axes] = [this.starts, this.ends, this.parents, this.axes].map((list) =>
      list.finish(),
    );
    const seconds = sharedUint32(parents.length);
    for (let node = 1; node < parents.length; node++) seconds[parents[node]] = node;
    return { starts, ends, parents, axes, seconds, cuts: this.cuts.finish(), boxes: this.boxes.finish() };
  }
}
