import { formatCount, inputError, KddError, printable, quote, type Bundle, type RunContext } from '@kdd/core';
import * as z from 'zod';
import { featuresOf, type Features } from '../filters/features.js';
import type { Filter } from '../filters/filter.js';
import { inverseDocumentFrequency } from '../filters/normalization/inverse-document-frequency.js';
import type { Term, TermCounts } from '../filters/text/term-counts.js';
import { chooseVocabulary, type TermVectorOptions } from '../filters/text/term-vectors.js';
import { forEachStored, vectorsOf, withValues } from '../filters/vectors.js';

const strings = z.array(z.string()).readonly();
const counts = z.custom<Float64Array>((value) => value instanceof Float64Array);
const features = z.union([strings, z.int().min(0)]);

/** What one shard adds to something that is learnt from all: the features, the vocabulary, or the IDF. */
export const tallySchema = z.discriminatedUnion('of', [
  z.object({ of: z.literal('features'), features, dense: z.boolean() }),
  z.object({ of: z.literal('idf'), features, rows: z.int(), counts }),
  // A word is one spelling of a term.
  z.object({
    of: z.literal('terms'),
    rows: z.int(),
    keys: strings,
    counts,
    words: strings,
    termOfWord: counts,
    uses: counts,
  }),
]);

export type Tally = z.output<typeof tallySchema>;
type TallyOf<Of> = Extract<Tally, { of: Of }>;

/** Adds up tallies, in the shards' order, to what the same step would learn from all rows at once. */
export interface Merger<T = Tally> {
  add(tally: T, file: string): void;
  finish(): unknown;
}

export function tallyFeatures(bundle: Bundle): Tally {
  const data = vectorsOf(bundle);
  return { of: 'features', features: featuresOf(data), dense: data.type === 'dense' };
}

export function mergeFeatures(): Merger<TallyOf<'features'>> {
  const names = new Set<string>();
  let dimensions = 0;
  let first: (TallyOf<'features'> & { readonly file: string }) | undefined;
  return {
    add(tally, file) {
      first ??= { ...tally, file };
      const fault = differenceOf(tally.features, first.features, tally.dense && first.dense);
      if (fault) {
        throw inputError(`This shard and ${printable(first.file)} differ in ${fault}.`, {
          place: { file },
          remedy: 'All shards need the same features. Choose them with -columns.features.',
        });
      }
      if (typeof tally.features === 'number') dimensions = Math.max(dimensions, tally.features);
      else for (const name of tally.features) names.add(name);
    },
    finish: (): Features => (names.size > 0 ? [...names] : dimensions),
  };
}

function differenceOf(own: Features, other: Features, dense: boolean): string | undefined {
  if (typeof own !== typeof other) return 'whether their features have names';
  if (!dense) return undefined;
  if (typeof own === 'number' || typeof other === 'number')
    return own === other ? undefined : 'their number of features';
  const [ours, theirs] = [new Set(own), new Set(other)];
  const odd = [...own, ...other].find((name) => ours.has(name) !== theirs.has(name));
  return odd === undefined ? undefined : `whether they have numbers in a column ${quote(odd)}`;
}

export function tallyIdf(bundle: Bundle): Tally {
  const data = withValues(vectorsOf(bundle));
  const rowsWith = new Float64Array(data.dimensions);
  forEachStored(data, (value, feature) => {
    if (Math.abs(value) > 0) rowsWith[feature]++;
  });
  return { of: 'idf', features: featuresOf(data), rows: data.size, counts: rowsWith };
}

export function mergeIdf(): Merger<TallyOf<'idf'>> {
  let total: TallyOf<'idf'> | undefined;
  return {
    add(tally) {
      total = total
        ? { ...total, rows: total.rows + tally.rows, counts: total.counts.map((n, at) => n + tally.counts[at]) }
        : tally;
    },
    finish() {
      const { features, rows, counts } = total as TallyOf<'idf'>;
      return { features, weights: Array.from(counts, (count) => inverseDocumentFrequency(count, rows)) };
    },
  };
}

export function tallyTerms({ terms, spellings, offsets }: TermCounts): Tally {
  return {
    of: 'terms',
    rows: offsets.length - 1,
    keys: terms.map(({ key }) => key),
    counts: Float64Array.from(terms, ({ documents }) => documents),
    words: spellings.words,
    termOfWord: Float64Array.from(spellings.termOfWord),
    uses: Float64Array.from(spellings.uses),
  };
}

/** A Map holds no more than 2²⁴ entries. */
const MOST_WORDS = 16_000_000;

export function mergeTerms({ options }: Filter, name: string, context: RunContext): Merger<TallyOf<'terms'>> {
  const terms = new Map<string, Term & { usesOfName: number }>();
  const usesOfWord = new Map<string, number>();
  let documents = 0;
  return {
    add({ rows, keys, counts, words, termOfWord, uses }, file) {
      if (usesOfWord.size + words.length > MOST_WORDS) {
        throw new KddError('KDD_LIMIT', `The shards have more than ${formatCount(MOST_WORDS)} different words.`, {
          place: { file },
          remedy: 'Remove codes, hashes and the like from the text, or raise -text.minlength.',
        });
      }
      documents += rows;
      const own = keys.map((key, at) => {
        let term = terms.get(key);
        if (!term) terms.set(key, (term = { key, name: key, documents: 0, usesOfName: 0 }));
        term.documents += counts[at];
        return term;
      });
      words.forEach((word, at) => {
        const term = own[termOfWord[at]];
        const total = (usesOfWord.get(word) ?? 0) + uses[at];
        usesOfWord.set(word, total);
        if (total < term.usesOfName || (total === term.usesOfName && word > term.name)) return;
        term.name = word;
        term.usesOfName = total;
      });
    },
    finish: () =>
      chooseVocabulary(options as TermVectorOptions, { terms: [...terms.values()], documents, name }, context),
  };
}
