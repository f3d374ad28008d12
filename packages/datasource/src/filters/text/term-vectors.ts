import { inputError, isVectorColumn, plural, type Bundle, type Logger } from '@kdd/core';
import { option, type OptionValues } from '@kdd/parameters';
import * as z from 'zod';
import { defineFilter } from '../filter.js';
import { shareOf } from '../share.js';
import { createAnalyzer, stopLanguagesOf } from './analyzer.js';
import { LANGUAGES, STEMMERS } from './languages.js';
import { countTerms, type Term, type TermCounts } from './term-counts.js';
import { vocabularyOf, vocabularySchema, weighTerms, WEIGHTINGS, type Vocabulary } from './vocabulary.js';

/** From this many documents on, a term that only one of them has is left out by default. */
const LARGE_COLLECTION = 100;

const options = {
  language: option('text.language', z.enum(LANGUAGES).default('english'), 'Chooses the stop words and the stemmer.'),
  stopWords: option(
    'text.stopwords',
    z.union([z.literal('none'), z.array(z.enum(LANGUAGES)).describe('a comma list of languages')]).optional(),
    'Whose stop words are left out; by default those of text.language.',
  ),
  ignore: option('text.ignore', z.array(z.string()).default([]), 'Your own words to leave out.'),
  stem: option(
    'text.stem',
    z.boolean().default(false),
    'Count words with one stem as one term, named by the most frequent.',
  ),
  numbers: option('text.numbers', z.boolean().default(false), 'Keep words that have no letter, such as 1984.'),
  minLength: option('text.minlength', z.int().min(1).default(2), 'The fewest characters in a word.'),
  minDf: option(
    'text.mindf',
    z.number().min(0).optional(),
    `The fewest documents that must have a term: a count, or below 1 a share. By default 2, or 1 for under ${LARGE_COLLECTION} documents.`,
  ),
  maxDf: option(
    'text.maxdf',
    z.number().positive().default(1),
    'The most documents that may have a term: a share up to 1, else a count.',
  ),
  weighting: option(
    'text.weighting',
    z.enum(['tfidf', 'logtfidf', 'count', 'binary']).default('tfidf'),
    'tfidf is count × ln(documents / documents with the term), scaled to length 1; logtfidf takes 1 + ln(count).',
  ),
};

export type TermVectorOptions = OptionValues<typeof options>;

/** Hands the counts from `fit` to the `apply` that follows it, which would otherwise read every document again. */
const countedForFit = new WeakMap<Vocabulary, { readonly texts: readonly string[]; readonly counted: TermCounts }>();

/** Turns documents into sparse term vectors, TF-IDF by default. Every connection applies it to documents. */
export const TermVectors = defineFilter({
  name: 'text.TermVectors',
  summary: 'Turns documents into sparse term vectors.',
  description:
    'Every connection applies it to documents before the other filters, so its options need no other flag. ' +
    'If an IDF or sublinear TF filter follows, it gives that filter plain counts.',
  reference: 'G. Salton, C. Buckley: Term-weighting approaches in automatic text retrieval, 1988',
  cost: 'Linear in the length of the text.',
  options,
  check({ stem, language, minDf = 0, maxDf }) {
    if (stem && !STEMMERS[language]) {
      return `there is no stemmer for ${language}, only for ${Object.keys(STEMMERS).join(', ')}.`;
    }
    return minDf < 1 === maxDf <= 1 && minDf > maxDf ? 'text.mindf must not be above text.maxdf.' : undefined;
  },
  state: vocabularySchema,
  async fit(settings, context) {
    const texts = textsOf(context.bundle);
    const counted = await countTerms(texts, await createAnalyzer(settings), context);
    const collection = { terms: counted.terms, documents: texts.length, name: context.bundle.source.name };
    const vocabulary = chooseVocabulary(settings, collection, context);
    countedForFit.set(vocabulary, { texts, counted });
    return vocabulary;
  },
  async apply(settings, context) {
    const { bundle, state: vocabulary } = context;
    const texts = textsOf(bundle);
    const earlier = countedForFit.get(vocabulary);
    countedForFit.delete(vocabulary);
    const counted =
      earlier?.texts === texts ? earlier.counted : await countTerms(texts, await createAnalyzer(settings), context);
    const data = await weighTerms(counted, { vocabulary, weighting: WEIGHTINGS[settings.weighting] }, context);
    return { ...bundle, data };
  },
});

interface Collection {
  readonly name: string;
  readonly documents: number;
  readonly terms: readonly Term[];
}

/** The terms that are neither too rare nor too common. */
export function chooseVocabulary(settings: TermVectorOptions, collection: Collection, { note }: Logger): Vocabulary {
  const limits = frequencyLimits(settings, collection.documents);
  const kept = collection.terms.filter(({ documents }) => documents >= limits.least && documents <= limits.most);
  if (kept.length === 0) throw noTerms(collection, limits);
  note(describe(settings, limits, collection.documents));
  return vocabularyOf(kept, collection.documents);
}

export function textsOf({ data, source }: Bundle): readonly string[] {
  if (!isVectorColumn(data)) return data.values;
  throw inputError('Terms are taken from documents, but the data was read as number vectors.', {
    place: { file: source.name },
    remedy: 'Give text, such as a folder of .txt files or a table with a text column.',
  });
}

interface Limits {
  readonly least: number;
  readonly most: number;
}

function frequencyLimits({ minDf, maxDf }: TermVectorOptions, documents: number): Limits {
  const least = minDf ?? (documents < LARGE_COLLECTION ? 1 : 2);
  return {
    least: Math.max(1, Math.ceil(least < 1 ? shareOf(least, documents) : least)),
    most: Math.floor(maxDf <= 1 ? shareOf(maxDf, documents) : maxDf),
  };
}

function noTerms({ name, terms }: Collection, { least, most }: Limits): Error {
  const place = { file: name };
  return terms.length === 0
    ? inputError('The documents have no words, apart from stop words, numbers and very short ones.', {
        place,
        remedy: 'To keep those, add -text.stopwords none, -text.numbers or -text.minlength 1.',
      })
    : inputError(`None of the ${plural(terms.length, 'term')} is in at least ${least} and at most ${most} documents.`, {
        place,
        remedy: 'Lower -text.mindf or raise -text.maxdf.',
      });
}

function describe(settings: TermVectorOptions, { least, most }: Limits, documents: number): string {
  const languages = stopLanguagesOf(settings).map((name) => name[0].toUpperCase() + name.slice(1));
  const leftOut = [
    languages.length > 0 && `${languages.join(' and ')} stop words`,
    !settings.numbers && 'numbers',
    least > 1 && `terms in fewer than ${plural(least, 'document')}`,
    most < documents && `terms in more than ${plural(most, 'document')}`,
  ].filter(Boolean);
  const made = `Terms are ${settings.stem ? 'stemmed and ' : ''}${WEIGHTINGS[settings.weighting].description}.`;
  return leftOut.length === 0 ? made : `${made} Left out: ${leftOut.join(', ')}.`;
}
