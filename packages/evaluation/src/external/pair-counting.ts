import { sum } from '@kdd/core';
import type { Contingency } from './contingency.js';

export type PairMeasures = Readonly<
  Record<'ari' | 'rand' | 'pairF1' | 'pairPrecision' | 'pairRecall' | 'pairJaccard' | 'fowlkesMallows', number>
>;

/** Compares the pairs of rows that share a cluster with those that share a class. */
export function pairMeasures({ total, clusterSizes, classSizes, cells }: Contingency, selfPairs = false): PairMeasures {
  const pairs = (sizes: readonly number[]): number => sum(sizes.map((n) => n * (selfPairs ? n : n - 1)));
  const [all, inCluster, inClass] = [pairs([total]), pairs(clusterSizes), pairs(classSizes)];
  const inBoth = pairs(cells.map(({ count }) => count));
  const agree = inBoth === inCluster && inBoth === inClass;
  // Equal partitions score 1 even if they have no pair to count.
  const ratio = (part: number, whole: number): number => (agree ? 1 : whole === 0 ? 0 : part / whole);
  const expected = (inCluster * inClass) / all;
  return {
    ari: ratio(inBoth - expected, (inCluster + inClass) / 2 - expected),
    rand: ratio(all - inCluster - inClass + 2 * inBoth, all),
    pairF1: ratio(2 * inBoth, inCluster + inClass),
    pairPrecision: ratio(inBoth, inCluster),
    pairRecall: ratio(inBoth, inClass),
    pairJaccard: ratio(inBoth, inCluster + inClass - inBoth),
    fowlkesMallows: ratio(inBoth, Math.sqrt(inCluster * inClass)),
  };
}
