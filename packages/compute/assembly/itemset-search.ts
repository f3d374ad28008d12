// The depth-first search for itemsets, on FP-trees or on Eclat's lists.
export { patternBase } from './itemsets/fp-tree';
export * from './itemsets/frequent-search';
export * from './itemsets/methods';
export { counts, entries, itemCount, met, minSupport, offsets, positions } from './itemsets/projection';
export { exhausted, reserve } from './itemsets/stack';
