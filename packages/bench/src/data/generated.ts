import { createRandom } from '@kdd/core';
import { cachedFile } from './cached.js';

export interface CorpusShape {
  readonly documents: number;
  readonly termsPerDocument: number;
  readonly vocabulary: number;
  readonly topics: number;
}

const TOPICAL_SHARE = 0.3;

/**
 * Term counts in LIBSVM, labelled by topic. Words follow Zipf's law: most by a ranking of the vocabulary
 * that all topics share, the rest by the topic's own.
 */
export function topicalDocumentsFile({ documents, termsPerDocument, vocabulary, topics }: CorpusShape): string {
  return cachedFile(`topics-${documents}-${termsPerDocument}-${vocabulary}-${topics}.libsvm`, function* () {
    const random = createRandom(1);
    const [common, ...rankings] = Array.from({ length: topics + 1 }, () => random.sample(vocabulary, vocabulary));
    for (let document = 0; document < documents; document++) {
      const topic = random.int(topics);
      const counts = new Map<number, number>();
      while (counts.size < termsPerDocument) {
        const rank = Math.floor((vocabulary + 1) ** random.float()) - 1;
        const term = (random.float() < TOPICAL_SHARE ? rankings[topic] : common)[rank];
        counts.set(term, (counts.get(term) ?? 0) + 1);
      }
      const entries = [...counts].sort(([a], [b]) => a - b).map(([term, count]) => `${term + 1}:${count}`);
      yield `${topic} ${entries.join(' ')}`;
    }
  });
}

/** Normally distributed numbers with six decimals, as CSV without a header. */
export function decimalsFile(rows: number, columns: number): string {
  return cachedFile(`decimals-${rows}-${columns}.csv`, function* () {
    const random = createRandom(1);
    for (let row = 0; row < rows; row++)
      yield Array.from({ length: columns }, () => (10 * random.gaussian()).toFixed(6)).join(',');
  });
}
