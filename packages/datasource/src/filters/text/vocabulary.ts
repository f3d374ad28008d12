import { sharedFloat64, sharedUint32, type RunContext, type SparseColumn } from '@kdd/core';
import * as z from 'zod';
import { inverseDocumentFrequency } from '../normalization/inverse-document-frequency.js';
import { sublinear } from '../normalization/sublinear-term-frequency.js';
import type { Term, TermCounts } from './term-counts.js';

/** The terms that became features. Its lists have one entry per feature. */
export interface Vocabulary {
  readonly documents: number;
  readonly names: readonly string[];
  readonly keys: readonly string[];
  /** How many of the documents had the term. */
  readonly frequencies: readonly number[];
}

const distinctStrings = z.array(z.string()).refine((all) => new Set(all).size === all.length, 'terms must differ');

export const vocabularySchema: z.ZodType<Vocabulary> = z
  .object({
    documents: z.int().min(1),
    names: distinctStrings,
    keys: distinctStrings,
    frequencies: z.array(z.int().min(1)),
  })
  .refine(
    ({ names, keys, frequencies }) => keys.length === names.length && frequencies.length === names.length,
    'each term needs a name, a key and a frequency',
  )
  .refine(({ documents, frequencies }) => frequencies.every((count) => count <= documents), 'a frequency is too high');

/** Features are sorted by name, so that they do not depend on the order of the documents. */
export function vocabularyOf(terms: readonly Term[], documents: number): Vocabulary {
  const sorted = terms.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return {
    documents,
    names: sorted.map(({ name }) => name),
    keys: sorted.map(({ key }) => key),
    frequencies: sorted.map((term) => term.documents),
  };
}

export interface Weighting {
  /** Reads on from "Terms are". */
  readonly description: string;
  readonly ofCount: (count: number) => number;
  /** Whether it multiplies by IDF and then scales each document to length 1. */
  readonly usesIdf: boolean;
}

export const WEIGHTINGS = {
  tfidf: { description: 'weighted by TF-IDF', ofCount: (count) => count, usesIdf: true },
  logtfidf: { description: 'weighted by TF-IDF with 1 + ln(count)', ofCount: sublinear, usesIdf: true },
  count: { description: 'counted', ofCount: (count) => count, usesIdf: false },
  binary: { description: 'marked present or absent', ofCount: () => 1, usesIdf: false },
} as const satisfies Record<string, Weighting>;

/** One vector per document. Terms outside the vocabulary are dropped. */
export async function weighTerms(
  counted: Omit<TermCounts, 'spellings'>,
  { vocabulary, weighting }: { readonly vocabulary: Vocabulary; readonly weighting: Weighting },
  { forEach }: Pick<RunContext, 'forEach'>,
): Promise<SparseColumn> {
  const { documents, names, keys, frequencies } = vocabulary;
  const weights = Float64Array.from(frequencies, (n) =>
    weighting.usesIdf ? inverseDocumentFrequency(n, documents) : 1,
  );
  const featureOfKey = new Map<string, number>();
  keys.forEach((key, feature) => weights[feature] > 0 && featureOfKey.set(key, feature));
  const featureOfTerm = Int32Array.from(counted.terms, ({ key }) => featureOfKey.get(key) ?? -1);
  const entries = counted.terms.reduce((sum, term, id) => sum + (featureOfTerm[id] < 0 ? 0 : term.documents), 0);

  const size = counted.offsets.length - 1;
  const [offsets, indices, values] = [sharedUint32(size + 1), sharedUint32(entries), sharedFloat64(entries)];
  const row = new Float64Array(names.length);
  await forEach('Weighting terms', size, (id) => {
    const start = offsets[id];
    let end = start;
    for (let at = counted.offsets[id]; at < counted.offsets[id + 1]; at++) {
      const feature = featureOfTerm[counted.termIds[at]];
      if (feature < 0) continue;
      indices[end++] = feature;
      row[feature] = weighting.ofCount(counted.counts[at]) * weights[feature];
    }
    offsets[id + 1] = end;
    indices.subarray(start, end).sort();
    let square = 0;
    for (let at = start; at < end; at++) square += row[indices[at]] * row[indices[at]];
    const length = weighting.usesIdf ? Math.sqrt(square) : 1;
    for (let at = start; at < end; at++) values[at] = row[indices[at]] / length;
  });
  return { type: 'sparse', size, dimensions: names.length, featureNames: names, offsets, indices, values };
}
