import { sum } from '@kdd/core';
import type { Contingency } from './contingency.js';

interface Entropies {
  readonly ofClusters: number;
  readonly ofClasses: number;
  readonly mutual: number;
}

function entropiesOf({ total, clusterSizes, classSizes, cells }: Contingency): Entropies {
  const entropy = (sizes: readonly number[]): number => sum(sizes.map((n) => (n / total) * Math.log(total / n)));
  const [ofClusters, ofClasses] = [entropy(clusterSizes), entropy(classSizes)];
  const mutual = ofClusters + ofClasses - entropy(cells.map(({ count }) => count));
  return { ofClusters, ofClasses, mutual: Math.max(0, Math.min(mutual, ofClusters, ofClasses)) };
}

/** Mutual information over the mean of the two entropies (NMI), over that of the classes, and over the clusters'. */
export function informationMeasures(table: Contingency): Record<'nmi' | 'homogeneity' | 'completeness', number> {
  const { ofClusters, ofClasses, mutual } = entropiesOf(table);
  const shareOf = (entropy: number): number => (entropy === 0 ? 1 : mutual / entropy);
  return {
    nmi: shareOf((ofClusters + ofClasses) / 2),
    homogeneity: shareOf(ofClasses),
    completeness: shareOf(ofClusters),
  };
}

/** NMI corrected for chance, after Vinh, Epps and Bailey. */
export function adjustedMutualInformation(table: Contingency): number {
  const { cells, clusterSizes, classSizes } = table;
  if (cells.length === clusterSizes.length && cells.length === classSizes.length) return 1;
  const { ofClusters, ofClasses, mutual } = entropiesOf(table);
  const expected = expectedMutualInformation(table);
  return (mutual - expected) / ((ofClusters + ofClasses) / 2 - expected);
}

/** The mean over all tables with these margins, in which each overlap is hypergeometric. */
function expectedMutualInformation({ total, clusterSizes, classSizes }: Contingency): number {
  const classCounts = tally(classSizes);
  let expected = 0;
  for (const [a, clusters] of tally(clusterSizes)) {
    for (const [b, classes] of classCounts) expected += clusters * classes * expectedTerm(a, b, total);
  }
  return expected;
}

/** A chance this far below the mode's no longer changes a sum. */
const NEGLIGIBLE = 1e-20;

/** Walks outwards from the likeliest overlap by the ratios of neighbouring chances, so no factorial is needed. */
function expectedTerm(a: number, b: number, total: number): number {
  const information = (n: number): number => (n === 0 ? 0 : (n / total) * Math.log((total * n) / (a * b)));
  const nextOver = (n: number): number => ((a - n) * (b - n)) / ((n + 1) * (total - a - b + n + 1));
  const mode = Math.floor(((a + 1) * (b + 1)) / (total + 2));
  let [mass, weighted] = [1, information(mode)];
  for (let n = mode, chance = 1; n < Math.min(a, b) && chance > NEGLIGIBLE; n++) {
    mass += chance *= nextOver(n);
    weighted += chance * information(n + 1);
  }
  for (let n = mode, chance = 1; n > Math.max(0, a + b - total) && chance > NEGLIGIBLE; n--) {
    mass += chance /= nextOver(n - 1);
    weighted += chance * information(n - 1);
  }
  return weighted / mass;
}

function tally(sizes: readonly number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const size of sizes) counts.set(size, (counts.get(size) ?? 0) + 1);
  return counts;
}
