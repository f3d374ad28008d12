import type { RunContext } from '@kdd/core';
import { ItemCounter } from './data/item-counter.js';
import type { Transactions } from './data/transactions.js';
import { searchDepthFirst } from './mining/depth-first.js';
import { FPForest, NONE } from './mining/fp-forest.js';
import { defineMiner } from './mining/miner.js';
import { extensionsOf, type Extensions, type Projection } from './mining/projection.js';

/** Finds frequent itemsets in a prefix tree of the transactions. It is the fastest of the three on most data. */
export const FPGrowth = defineMiner({
  name: 'itemsetmining.FPGrowth',
  summary: 'Finds frequent itemsets by growing them in prefix trees of the transactions.',
  description:
    'The first choice for most data. For closed and maximal sets it skips the branches that a set found earlier ' +
    'covers, as FPclose and FPmax do (G. Grahne, J. Zhu, 2003).',
  reference: 'J. Han, J. Pei, Y. Yin: Mining frequent patterns without candidate generation, 2000',
  cost: 'Time grows with the number of sets, which can be exponential in the length of a basket. Memory is linear in the data for each level of the search, plus the result.',
  async mine(transactions, collector, context) {
    const items = transactions.supports.length;
    const workspace = {
      forest: new FPForest(items),
      counter: new ItemCounter(items),
      path: new Uint32Array(items),
      minSupport: collector.goal.minSupport,
    };
    const root = await treeOf(transactions, workspace, context);
    await searchDepthFirst({ root, support: transactions.size }, collector, context);
  },
});

/** What all trees of a run share. */
interface Workspace {
  readonly forest: FPForest;
  readonly counter: ItemCounter;
  readonly path: Uint32Array;
  readonly minSupport: number;
}

async function treeOf(transactions: Transactions, workspace: Workspace, { forEach }: RunContext): Promise<FPTree> {
  const { size, offsets, entries, supports } = transactions;
  const { forest } = workspace;
  const extensions = extensionsOf(supports.keys(), supports, size);
  forest.startTree(extensions.items, { first: forest.end, most: entries.length });
  await forEach('Building the FP-tree', size, (id) => {
    // The items that every transaction holds come first in each.
    const start = offsets[id] + extensions.perfect.length;
    for (let at = start, node = NONE; at < offsets[id + 1]; at++) node = forest.descend(node, entries[at], 1);
  });
  return new FPTree(workspace, extensions);
}

/** The tree that the forest has just built, with its header table. */
class FPTree implements Projection {
  readonly perfect: readonly number[];
  readonly items: readonly number[];
  readonly supports: readonly number[];
  private readonly heads: number[] = [];
  private readonly end: number;

  constructor(
    private readonly workspace: Workspace,
    { perfect, items, supports }: Extensions,
  ) {
    this.perfect = perfect;
    this.items = items;
    this.supports = supports;
    for (const item of items) this.heads.push(workspace.forest.heads[item]);
    this.end = workspace.forest.end;
  }

  /** The conditional tree of an item: the paths above its nodes, without the items that are rare among them. */
  project(position: number): FPTree {
    const { workspace } = this;
    const { forest, counter, minSupport } = workspace;
    const most = this.countPaths(position);
    const extensions = extensionsOf(counter.atLeast(minSupport), counter.counts, this.supports[position]);
    // With one item left, its count is all there is to know.
    const hasPaths = extensions.items.length > 1;
    forest.startTree(extensions.items, { first: this.end, most: hasPaths ? most : 0 });
    if (hasPaths) this.insertPaths(position);
    counter.reset();
    return new FPTree(workspace, extensions);
  }

  /** Counts the items above the nodes of one, and returns the total length of those paths. */
  private countPaths(position: number): number {
    const { forest, counter } = this.workspace;
    const { items, counts, parents, links } = forest;
    let length = 0;
    for (let leaf = this.heads[position]; leaf !== NONE; leaf = links[leaf]) {
      for (let node = parents[leaf]; node !== NONE; node = parents[node], length++)
        counter.add(items[node], counts[leaf]);
    }
    return length;
  }

  private insertPaths(position: number): void {
    const { forest, counter, path, minSupport } = this.workspace;
    const { items, counts, parents, links } = forest;
    const support = this.supports[position];
    for (let leaf = this.heads[position]; leaf !== NONE; leaf = links[leaf]) {
      let length = 0;
      for (let node = parents[leaf]; node !== NONE; node = parents[node]) {
        const count = counter.counts[items[node]];
        if (count >= minSupport && count < support) path[length++] = items[node];
      }
      for (let node = NONE; length > 0;) node = forest.descend(node, path[--length], counts[leaf]);
    }
  }
}
