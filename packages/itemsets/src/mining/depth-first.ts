import { inStretches, ItemsetSearch, type SearchInput } from '@kdd/compute';
import { runSteps } from '../steps.js';
import { CondensedSearch } from './condensed-search.js';
import type { MinerSpec } from './miner.js';

const PHASE = 'Finding itemsets';

/** FP-growth and Eclat differ only in how they keep a set's transactions: see compute/assembly/itemsets. */
export function depthFirst(method: SearchInput['method']): MinerSpec['mine'] {
  return async (transactions, collector, context) => {
    const { goal, sets } = collector;
    const search = new ItemsetSearch({ ...transactions, method, minSupport: goal.minSupport });
    const adding = { phase: 'Indexing transactions', count: transactions.size };
    await inStretches(adding, (first, end) => search.addTransactions(first, end), context);

    // The time that a branch takes cannot be told beforehand, so progress is the number of sets found.
    if (goal.selection !== 'frequent') {
      return runSteps(PHASE, new CondensedSearch(collector, search.root(), transactions.size), context);
    }
    for (const batch of search.frequentSets(goal)) {
      collector.addBatch(batch);
      await context.progress(PHASE, sets.size);
    }
  };
}
