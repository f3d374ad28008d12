import type { DendrogramResult } from '@kdd/core';

export const NONE = -1;

/** A dendrogram's nodes, numbered as in its linkage matrix: every node comes after its children. */
export class Nodes {
  readonly leafCount: number;
  readonly root: number;
  readonly parents: Int32Array;
  /** The two nodes of each merge in turn. */
  readonly children: Uint32Array;
  readonly sizes: Uint32Array;
  /** Per node: the greatest height in it, which is its own unless the linkage has inversions. */
  readonly levels: Float64Array;

  constructor(readonly dendrogram: DendrogramResult) {
    const { leaves, linkage } = dendrogram;
    const count = leaves.length + linkage.length;
    this.leafCount = leaves.length;
    this.root = count - 1;
    const parents = (this.parents = new Int32Array(count).fill(NONE));
    const sizes = (this.sizes = new Uint32Array(count).fill(1));
    const levels = (this.levels = new Float64Array(count));
    const children = (this.children = new Uint32Array(2 * linkage.length));
    for (let step = 0; step < linkage.length; step++) {
      // Unlike a list pattern, this needs no iterator.
      const { 0: left, 1: right, 2: height, 3: size } = linkage[step];
      children[2 * step] = left;
      children[2 * step + 1] = right;
      const node = leaves.length + step;
      parents[left] = parents[right] = node;
      sizes[node] = size;
      levels[node] = Math.max(height, levels[left], levels[right]);
    }
  }

  heightOf(node: number): number {
    return node < this.leafCount ? 0 : this.dendrogram.linkage[node - this.leafCount][2];
  }
}
