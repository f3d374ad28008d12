import base64 from '../generated/kd-queries.js';
import { createKernel } from '../kernel.js';
import { setGlobals } from './globals.js';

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

/** A tree of distinct points, with the objects that equal them. */
export interface KdQueryData {
  readonly tree: KdTree;
  /** Per object: the next one that equals it, or 0. */
  readonly nextCopies: Uint32Array;
  /** Distances are sums of squares, without the root. */
  readonly squared: boolean;
}

interface Functions {
  /** Lists the k nearest of one row after another, and returns the row before which it paused. */
  readonly nearest: (from: number, to: number, k: number) => number;
  /** Likewise, but it puts in `ids` how many are in range of each. */
  readonly count: (from: number, to: number, radius: number, enough: number) => number;
  /** Lists those in range of a row that no earlier call has listed, and returns their number. */
  readonly sweep: (row: number, radius: number) => number;
}

/** Euclidean queries about a tree's own rows. Each call leaves its answers at the start of the arrays. */
export interface KdQueries extends Functions {
  readonly ids: Uint32Array;
  readonly distances: Float64Array;
}

/** Copies a tree into a kernel that has room for `answers` ids and distances. */
export function createKdQueries({ tree, nextCopies, squared }: KdQueryData, answers: number): KdQueries {
  const [rows, nodes] = [tree.ids.length, tree.starts.length];
  const layout = {
    points: [Float64Array, tree.points.length],
    boxes: [Float64Array, tree.boxes.length],
    cuts: [Float64Array, nodes],
    ids: [Uint32Array, rows],
    starts: [Uint32Array, nodes],
    ends: [Uint32Array, nodes],
    seconds: [Uint32Array, nodes],
    parents: [Uint32Array, nodes],
    axes: [Uint32Array, nodes],
    nextCopies: [Uint32Array, nextCopies.length],
    leaves: [Uint32Array, rows],
    stack: [Uint32Array, tree.height + 1],
    remaining: [Uint32Array, nodes],
    taken: [Uint8Array, rows],
    foundIds: [Uint32Array, answers],
    foundDistances: [Float64Array, answers],
  } as const;
  const { functions, arrays } = createKernel<Functions, typeof layout>(base64, layout);
  setGlobals(functions, { ...arrays, dimensions: tree.dimensions, squared: Number(squared) });
  for (const name of ['points', 'boxes', 'cuts', 'ids', 'starts', 'ends', 'seconds', 'parents', 'axes'] as const) {
    arrays[name].set(tree[name]);
  }
  arrays.nextCopies.set(nextCopies);
  markCopies(arrays.ids, nextCopies);
  const { starts, ends, seconds } = tree;
  for (let node = 0; node < nodes; node++) {
    arrays.remaining[node] = seconds[node] === 0 ? ends[node] - starts[node] : 2;
    if (seconds[node] === 0) arrays.leaves.fill(node, starts[node], ends[node]);
  }
  const { nearest, count, sweep } = functions;
  return { nearest, count, sweep, ids: arrays.foundIds, distances: arrays.foundDistances };
}

function markCopies(ids: Uint32Array, nextCopies: Uint32Array): void {
  for (let row = 0; row < ids.length; row++) if (nextCopies[ids[row]] !== 0) ids[row] = ~ids[row];
}
