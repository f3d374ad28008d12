import { createRandom } from '@kdd/core';
import { cachedFile } from './cached.js';

export interface CorpusShape {
  readonly documents: number;
  readonly termsPerDocument: number;
  readonly vocabulary: number;
  readonly topics: number;
  /** `sorted`: topic after topic. `duplicates`: a hundredth as many distinct documents, a few of them very common. */
  readonly variant?: 'sorted' | 'duplicates';
}

const TOPICAL_SHARE = 0.3;

/**
 * Term counts in LIBSVM, labelled by topic. Words follow Zipf's law: most by a ranking of the vocabulary
 * that all topics share, the rest by the topic's own.
 */
export function topicalDocumentsFile(shape: CorpusShape): string {
  const { documents, termsPerDocument, vocabulary, topics, variant } = shape;
  const name = ['topics', documents, termsPerDocument, vocabulary, topics, ...(variant ? [variant] : [])].join('-');
  return cachedFile(`${name}.libsvm`, function* () {
    const random = createRandom(1);
    const zipfRank = (count: number): number => Math.floor((count + 1) ** random.float()) - 1;
    const [common, ...rankings] = Array.from({ length: topics + 1 }, () => random.sample(vocabulary, vocabulary));
    const write = (topic: number): string => {
      const counts = new Map<number, number>();
      while (counts.size < termsPerDocument) {
        const rank = zipfRank(vocabulary);
        const term = (random.float() < TOPICAL_SHARE ? rankings[topic] : common)[rank];
        counts.set(term, (counts.get(term) ?? 0) + 1);
      }
      const entries = [...counts].sort(([a], [b]) => a - b).map(([term, count]) => `${term + 1}:${count}`);
      return `${topic} ${entries.join(' ')}`;
    };
    const originals: string[] = [];
    for (let document = 0; document < documents; document++) {
      if (variant === 'duplicates') yield (originals[zipfRank(documents / 100)] ??= write(random.int(topics)));
      else yield write(variant === 'sorted' ? Math.floor((document * topics) / documents) : random.int(topics));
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
