import { withRoom } from '../data/itemset-list.js';

/** No node, and the root of every tree. */
export const NONE = 0;

/**
 * The nodes of the FP-trees along one path of the search, tree after tree. A tree is read from the leaves upwards, so
 * only the one being built needs to find a node's children, which one hash table does for them all.
 */
export class FPForest {
  items: Uint32Array = new Uint32Array(1024);
  counts: Uint32Array = new Uint32Array(1024);
  parents: Uint32Array = new Uint32Array(1024);
  /** The next node of the tree with the same item. */
  links: Uint32Array = new Uint32Array(1024);
  /** The first node with each item, in the tree being built. */
  readonly heads: Uint32Array;
  /** The first free node. */
  end = NONE + 1;
  private children: Uint32Array = new Uint32Array(1024);
  private mask = 0;

  constructor(items: number) {
    this.heads = new Uint32Array(items);
  }

  /** Starts a tree of the given items and `most` nodes at most, over whatever lies from the node `first` on. */
  startTree(items: readonly number[], { first, most }: { readonly first: number; readonly most: number }): void {
    this.end = first;
    this.items = withRoom(this.items, first + most);
    this.counts = withRoom(this.counts, first + most);
    this.parents = withRoom(this.parents, first + most);
    this.links = withRoom(this.links, first + most);
    const slots = 1 << (32 - Math.clz32(most + (most >> 1)));
    this.children = withRoom(this.children, slots).fill(NONE, 0, slots);
    this.mask = slots - 1;
    for (const item of items) this.heads[item] = NONE;
  }

  /** Counts `weight` more transactions at the child with an item, which is made if need be, and returns that child. */
  descend(parent: number, item: number, weight: number): number {
    const { children, mask } = this;
    const hash = Math.imul(Math.imul(parent, 0x85ebca6b) + item, 0x9e3779b1);
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (let node = children[slot]; node !== NONE; node = children[(slot = (slot + 1) & mask)]) {
      if (this.parents[node] !== parent || this.items[node] !== item) continue;
      this.counts[node] += weight;
      return node;
    }
    const node = (children[slot] = this.end++);
    this.items[node] = item;
    this.counts[node] = weight;
    this.parents[node] = parent;
    this.links[node] = this.heads[item];
    return (this.heads[item] = node);
  }
}
