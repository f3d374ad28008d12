import { depthFirst } from './mining/depth-first.js';
import { defineMiner } from './mining/miner.js';

/** Finds frequent itemsets in a prefix tree of the transactions. It is the fastest of the three on most data. */
export const FPGrowth = defineMiner({
  name: 'itemsetmining.FPGrowth',
  summary: 'Finds frequent itemsets by growing them in prefix trees of the transactions.',
  description:
    'The first choice for most data. For closed and maximal sets it skips the branches that a set found earlier ' +
    'covers, as FPclose and FPmax do (G. Grahne, J. Zhu, 2003).',
  reference: 'J. Han, J. Pei, Y. Yin: Mining frequent patterns without candidate generation, 2000',
  cost: 'Time grows with the number of sets, which can be exponential in the length of a basket. Memory is linear in the data for each level of the search, up to 4 GB, plus the result.',
  mine: depthFirst('FP-growth'),
});
