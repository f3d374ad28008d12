import { depthFirst } from './mining/depth-first.js';
import { defineMiner } from './mining/miner.js';

/** Finds frequent itemsets by intersecting lists of transactions. */
export const Eclat = defineMiner({
  name: 'itemsetmining.Eclat',
  summary: 'Finds frequent itemsets by intersecting the lists of the transactions that hold them.',
  description:
    'For closed and maximal sets it skips the branches that a set found earlier covers, as CHARM (M. J. Zaki, ' +
    'C.-J. Hsiao, 2002) and GenMax (K. Gouda, M. J. Zaki, 2001) do.',
  reference:
    'M. J. Zaki, S. Parthasarathy, M. Ogihara, W. Li: New algorithms for fast discovery of association rules, 1997',
  cost: 'Time grows with the number of sets times their support. Memory is linear in the data for each level of the search, up to 4 GB, plus the result.',
  mine: depthFirst('Eclat'),
});
