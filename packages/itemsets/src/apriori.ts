import type { Lists } from '@kdd/compute';
import type { RunContext } from '@kdd/core';
import { ItemCounter } from './data/item-counter.js';
import { listAt, transpose } from './data/read-items.js';
import type { Transactions } from './data/transactions.js';
import { CandidateTree } from './mining/candidate-tree.js';
import { closureReporter } from './mining/closures.js';
import type { Collector } from './mining/collector.js';
import { defineMiner } from './mining/miner.js';

/** Finds frequent itemsets level by level, from candidates whose subsets are all frequent. */
export const APRIORI = defineMiner({
  name: 'itemsetmining.APRIORI',
  summary: 'Finds frequent itemsets level by level, counting only candidates whose subsets are all frequent.',
  description:
    'For closed and maximal sets it keeps only the sets that are rarer than all their subsets, and reports their ' +
    'closures, as A-Close does (N. Pasquier, Y. Bastide, R. Taouil, L. Lakhal, 1999).',
  reference: 'R. Agrawal, R. Srikant: Fast algorithms for mining association rules, 1994',
  cost: 'Time for one pass over the data for each length. Memory holds the frequent sets of every length and the candidates of one.',
  async mine(transactions, collector, context) {
    const { selection, minSupport, maxLength } = collector.goal;
    const tree = new CandidateTree(transactions);
    const byItem = await transpose(transactions, tree.size, context);
    const run = { tree, collector, context };
    const condensed = selection !== 'frequent';
    const report = condensed ? closureReporter(transactions, byItem, collector) : collector.add.bind(collector);
    const isKept = (node: number): boolean =>
      tree.supports[node] >= minSupport && (!condensed || isGenerator(tree, node));

    for (let length = 1, first = 0; first < tree.size; length++) {
      const next = tree.size;
      await context.forEach(`Collecting sets of ${length}`, next - first, (offset) =>
        report(tree.itemsOf(first + offset), tree.supports[first + offset]),
      );
      if (length === maxLength) break;
      if (length === 1) await addFrequentPairs(run, transactions, byItem);
      else {
        await addCandidates(run, first);
        await tree.count({ first: next, length: length + 1 }, context);
        await tree.retain(next, isKept, context);
      }
      first = next;
    }
  },
});

interface Run {
  readonly tree: CandidateTree;
  readonly collector: Collector;
  readonly context: RunContext;
}

const ADVICE = 'FPGrowth and Eclat need no candidates, so try one of them.';

/** Every pair of frequent items is a candidate, so they are counted item by item, without a list of them. */
async function addFrequentPairs(run: Run, transactions: Transactions, byItem: Lists): Promise<void> {
  const { tree, collector, context } = run;
  const { minSupport, selection } = collector.goal;
  const counter = new ItemCounter(tree.size);
  await context.forEach('Counting pairs', tree.size, (item) => {
    counter.addTransactions(transactions, listAt(byItem, item), item);
    for (const other of counter.atLeast(minSupport)) {
      const support = counter.counts[other];
      if (selection === 'frequent' || support < tree.supports[item]) tree.add(item, other, support);
    }
    counter.reset();
    collector.requireWorkingRoom({ sets: tree.size, items: 0 }, ADVICE);
  });
}

/** Joins the sets from `first` on that differ in one item, and keeps the unions whose other subsets are there too. */
async function addCandidates({ tree, collector, context }: Run, first: number): Promise<void> {
  await context.forEach('Making candidates', tree.size - first, (offset) => {
    const node = first + offset;
    const candidate = [0, ...tree.itemsOf(node)];
    for (let sibling = tree.firstSibling(node); sibling < node; sibling++) {
      candidate[0] = tree.items[sibling];
      let skipped = 2;
      while (skipped < candidate.length && tree.subsetWithout(candidate, skipped) >= 0) skipped++;
      if (skipped === candidate.length) tree.add(node, candidate[0], 0);
    }
    collector.requireWorkingRoom({ sets: tree.size, items: 0 }, ADVICE);
  });
}

/** Whether a set is rarer than each of its subsets. If not, it has the closure of one of them, and so do its supersets. */
function isGenerator(tree: CandidateTree, node: number): boolean {
  const items = tree.itemsOf(node);
  return items.every((_, skipped) => tree.supports[tree.subsetWithout(items, skipped)] > tree.supports[node]);
}
