import type { NumberArray } from '@kdd/core';
import { createKernel, type Kernel, type KernelLayout } from '../../kernel.js';
import { setGlobals } from '../globals.js';

/**
 * A k-d tree as plain data in shared memory. Nodes are numbered in preorder: the root is 0, the first child of a
 * node is the next one, and going through them backwards visits children before their parent.
 */
export interface KdTree {
  readonly dimensions: number;
  /** The number of levels. */
  readonly height: number;
  /** The objects in tree order, and a copy of their points in that order. A position in them is a row. */
  readonly ids: Uint32Array;
  readonly points: Float64Array;
  /** Per object: the next one that equals it, or 0. Only the first of equal objects has a row. */
  readonly nextCopies: Uint32Array;
  /** Per row, and for the end: the number of objects in the rows before it, copies included. */
  readonly objectsBefore: Uint32Array;
  /** Per node: it holds the rows from its start up to its end. */
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** Per node: its second child, or 0 for a leaf. */
  readonly seconds: Uint32Array;
  readonly parents: Uint32Array;
  /** Per inner node: on this axis, no point of its first child is above the cut and none of its second below. */
  readonly axes: Uint32Array;
  readonly cuts: Float64Array;
  /** Per node: the minima of its points, then their maxima. */
  readonly boxes: Float64Array;
}

/** In the order of the kernels' own list. */
const NORMS = ['euclidean', 'squaredEuclidean', 'manhattan', 'maximum'] as const;

export type KdNorm = (typeof NORMS)[number];

/** A tree, and the distance under which a kernel answers questions about the tree's own rows. */
export interface KdSpace {
  readonly tree: KdTree;
  readonly norm: KdNorm;
}

/** The kernels read four rows at a time, also at the end of an array. */
export const SPARE_ROWS = 4;

const TREE_ARRAYS = [
  'points',
  'ids',
  'nextCopies',
  'objectsBefore',
  'starts',
  'ends',
  'seconds',
  'parents',
  'axes',
  'cuts',
  'boxes',
] as const;

/** The arrays of a kernel that collects candidates. */
export function candidateLayout({ tree }: KdSpace): {
  readonly candidateRows: readonly [Uint32ArrayConstructor, number];
  readonly candidateValues: readonly [Float64ArrayConstructor, number];
} {
  const length = tree.ids.length + SPARE_ROWS;
  return { candidateRows: [Uint32Array, length], candidateValues: [Float64Array, length] };
}

/** The most that a kernel takes for its copy of a tree and its own arrays. */
export function kdKernelBytes(tree: KdTree): number {
  const own = 52 * tree.nextCopies.length + 12 * tree.starts.length;
  return TREE_ARRAYS.reduce((bytes, name) => bytes + tree[name].byteLength, own);
}

/** Copies a tree into a kernel, which knows each of its further arrays and settings under the same name. */
export function createKdKernel<Functions extends object, const Layout extends KernelLayout>(
  base64: string,
  { tree, norm }: KdSpace,
  own: { readonly layout: Layout; readonly settings?: Readonly<Record<string, number>> },
): Kernel<Functions, Layout> {
  const { dimensions, height, ids, starts } = tree;
  const typeOf = (array: NumberArray): KernelLayout[string][0] =>
    array instanceof Float64Array ? Float64Array : Uint32Array;
  const layout: KernelLayout = {
    ...Object.fromEntries(TREE_ARRAYS.map((name) => [name, [typeOf(tree[name]), tree[name].length]])),
    points: [Float64Array, (ids.length + SPARE_ROWS) * dimensions],
    stack: [Uint32Array, height],
    ...own.layout,
  };
  const kernel = createKernel<Functions, KernelLayout>(base64, layout);
  for (const name of TREE_ARRAYS) kernel.arrays[name].set(tree[name]);
  setGlobals(kernel.functions, {
    ...kernel.arrays,
    ...own.settings,
    pointBytes: dimensions * Float64Array.BYTES_PER_ELEMENT,
    norm: NORMS.indexOf(norm),
    nodeCount: starts.length,
  });
  return kernel as Kernel<Functions, Layout>;
}
