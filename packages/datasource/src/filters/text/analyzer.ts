import { ELIDING_LANGUAGES, loadStopWords, STEMMERS, type Language } from './languages.js';
import { foldCase, hasLetter, isLongEnough, wordsOf } from './words.js';

/** Longer runs of letters are not words, and some stemmers are slow on them. */
const LONGEST_STEMMED = 64;

export interface AnalyzerOptions {
  readonly language: Language;
  readonly stopWords?: 'none' | readonly Language[];
  readonly ignore: readonly string[];
  readonly stem: boolean;
  readonly numbers: boolean;
  readonly minLength: number;
}

/** The rules that lead from text to terms. */
export interface Analyzer {
  readonly wordsOf: (text: string) => string[];
  /** What the words of one term have in common; `undefined` for a word that is left out. */
  readonly keyOf: (word: string) => string | undefined;
}

export function stopLanguagesOf({ language, stopWords }: AnalyzerOptions): readonly Language[] {
  return stopWords === 'none' ? [] : (stopWords ?? [language]);
}

export async function createAnalyzer(options: AnalyzerOptions): Promise<Analyzer> {
  const { language, ignore, numbers, minLength } = options;
  const split = (text: string): string[] => wordsOf(text, ELIDING_LANGUAGES.includes(language));
  const stemmer = options.stem ? (await STEMMERS[language]?.())?.stemmer : undefined;
  const keyOf = (word: string): string =>
    foldCase(stemmer && word.length <= LONGEST_STEMMED ? stemmer(word) || word : word);
  // The parts of a listed phrase need not be stop words themselves.
  const listed = (await loadStopWords(stopLanguagesOf(options))).map(split).filter((words) => words.length === 1);
  const stopWords = new Set(listed.flat().map(foldCase));
  const ignoredKeys = new Set(ignore.flatMap(split).map(keyOf));
  return {
    wordsOf: split,
    keyOf(word) {
      if (!isLongEnough(word, minLength) || !(numbers || hasLetter(word)) || stopWords.has(foldCase(word))) return;
      const key = keyOf(word);
      return ignoredKeys.has(key) ? undefined : key;
    },
  };
}
