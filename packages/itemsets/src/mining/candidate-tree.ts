import type { RunContext } from '@kdd/core';
import { withRoom } from '../data/itemset-list.js';
import type { Transactions } from '../data/transactions.js';

/**
 * APRIORI's prefix tree. Node i is the item i, and the nodes of each further level follow, ordered by parent and
 * item. A child's item is more frequent than its parent's, so the nodes that are visited most have the fewest children.
 */
export class CandidateTree {
  size: number;
  items: Uint32Array;
  supports: Uint32Array;
  parents: Uint32Array;
  private firstChildren: Uint32Array;
  private childCounts: Uint32Array;
  private readonly singles: number;

  constructor(private readonly transactions: Transactions) {
    this.size = this.singles = transactions.supports.length;
    this.supports = transactions.supports.slice();
    this.items = this.supports.map((_, item) => item);
    this.parents = new Uint32Array(this.size);
    this.firstChildren = new Uint32Array(this.size);
    this.childCounts = new Uint32Array(this.size);
  }

  /** A node's children must be added one after the other. */
  add(parent: number, item: number, support: number): void {
    const node = this.size++;
    if (node === this.items.length) {
      this.items = withRoom(this.items, this.size);
      this.supports = withRoom(this.supports, this.size);
      this.parents = withRoom(this.parents, this.size);
      this.firstChildren = withRoom(this.firstChildren, this.size);
      this.childCounts = withRoom(this.childCounts, this.size);
    }
    this.items[node] = item;
    this.supports[node] = support;
    this.parents[node] = parent;
    if (this.childCounts[parent]++ === 0) this.firstChildren[parent] = node;
  }

  /** In rising order. */
  itemsOf(node: number): number[] {
    const items = [this.items[node]];
    for (let at = node; at >= this.singles;) items.push(this.items[(at = this.parents[at])]);
    return items;
  }

  firstSibling(node: number): number {
    return this.firstChildren[this.parents[node]];
  }

  /** The node of the set that has one item fewer than `items`, the one at `skipped`; or −1. */
  subsetWithout(items: readonly number[], skipped: number): number {
    let node = -1;
    for (let at = items.length - 1; at >= 0; at--) {
      if (at === skipped) continue;
      node = node < 0 ? items[at] : this.child(node, items[at]);
      if (node < 0) break;
    }
    return node;
  }

  /** One pass over the transactions, which counts the support of the nodes from `first` on. They have `length` items. */
  async count({ first, length }: { first: number; length: number }, { forEach }: RunContext): Promise<void> {
    const { items, supports, parents, firstChildren, childCounts } = this;
    const { size, offsets, entries } = this.transactions;
    const leadsToCandidate = new Uint8Array(this.size).fill(1, first);
    for (let node = this.size - 1; node >= this.singles; node--)
      leadsToCandidate[parents[node]] |= leadsToCandidate[node];
    const lastHeldBy = new Int32Array(this.singles).fill(-1);
    const stack: number[] = [];
    await forEach(`Counting sets of ${length} items`, size, (id) => {
      for (let at = offsets[id]; at < offsets[id + 1]; at++) {
        lastHeldBy[entries[at]] = id;
        if (at - offsets[id] >= length - 1 && leadsToCandidate[entries[at]]) stack.push(entries[at]);
      }
      for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
        for (let child = firstChildren[node], end = child + childCounts[node]; child < end; child++) {
          if (lastHeldBy[items[child]] !== id) continue;
          if (child >= first) supports[child]++;
          else if (leadsToCandidate[child]) stack.push(child);
        }
      }
    });
  }

  /** Of the nodes from `first` on, keeps those that pass a test. */
  async retain(first: number, passes: (node: number) => boolean, { forEach }: RunContext): Promise<void> {
    const count = this.size - first;
    for (let node = first; node < this.size; node++) this.childCounts[this.parents[node]] = 0;
    this.size = first;
    await forEach('Dropping candidates', count, (offset) => {
      const node = first + offset;
      if (passes(node)) this.add(this.parents[node], this.items[node], this.supports[node]);
    });
  }

  private child(node: number, item: number): number {
    for (let low = this.firstChildren[node], high = low + this.childCounts[node]; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.items[middle] === item) return middle;
      if (this.items[middle] < item) low = middle + 1;
      else high = middle;
    }
    return -1;
  }
}
