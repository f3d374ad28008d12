/** The scores of the true outliers and of the other rows, high being outlying. Neither is empty or has a NaN. */
export interface Scores {
  readonly positives: readonly number[];
  readonly negatives: readonly number[];
}

export type RankingMeasures = Readonly<Record<'rocAuc' | 'averagePrecision' | 'precisionAtN' | 'maximumF1', number>>;

/** Lowers a threshold through the scores. Tied rows pass it together, so their order never counts. */
export function rankingMeasures(scores: Scores, n: number = scores.positives.length): RankingMeasures {
  const [positives, negatives] = [scores.positives, scores.negatives].map((all) =>
    Float64Array.from(all).sort().reverse(),
  );
  const top = Math.min(n, positives.length + negatives.length);
  let [hits, misses, orderedPairs, precisions, hitsAtTop, maximumF1] = [0, 0, 0, 0, 0, 0];
  while (hits < positives.length) {
    const threshold = Math.max(positives[hits], negatives.at(misses) ?? -Infinity);
    const above = hits + misses;
    const newHits = runLength(positives, hits, threshold);
    const newMisses = runLength(negatives, misses, threshold);
    hits += newHits;
    misses += newMisses;
    orderedPairs += newHits * (negatives.length - misses + newMisses / 2);
    precisions += (newHits * hits) / (hits + misses);
    hitsAtTop += newHits * Math.max(0, Math.min(1, (top - above) / (newHits + newMisses)));
    maximumF1 = Math.max(maximumF1, (2 * hits) / (hits + misses + positives.length));
  }
  return {
    rocAuc: orderedPairs / (positives.length * negatives.length),
    averagePrecision: precisions / positives.length,
    precisionAtN: hitsAtTop / top,
    maximumF1,
  };
}

function runLength(sorted: Float64Array, start: number, value: number): number {
  let end = start;
  while (end < sorted.length && sorted[end] === value) end++;
  return end - start;
}
