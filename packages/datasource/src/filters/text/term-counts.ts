import { GrowingArray, type RunContext } from '@kdd/core';
import type { Analyzer } from './analyzer.js';
import { RunCache } from './run-cache.js';

/** Words that count as one: those that differ in case only, or share a stem. */
export interface Term {
  readonly key: string;
  /** Its most frequent word. */
  name: string;
  /** How many documents have it. */
  documents: number;
}

/** Document i has `counts[at]` of `terms[termIds[at]]`, for `at` from `offsets[i]` up to `offsets[i + 1]`. */
export interface TermCounts {
  readonly terms: readonly Term[];
  readonly offsets: Uint32Array;
  readonly termIds: Uint32Array;
  readonly counts: Uint32Array;
  /** Each word with its term and how often it was used, by which the terms of several collections are named. */
  readonly spellings: { readonly words: string[]; readonly termOfWord: number[]; readonly uses: number[] };
}

export async function countTerms(
  documents: readonly string[],
  analyzer: Analyzer,
  { forEach }: Pick<RunContext, 'forEach'>,
): Promise<TermCounts> {
  const counter = new TermCounter(analyzer);
  await forEach('Counting terms', documents.length, (id) => counter.add(documents[id]));
  return counter.finish();
}

const LEFT_OUT = -1;

class TermCounter {
  private readonly wordIds = new Map<string, number>();
  private readonly termOfWord: number[] = [];
  private readonly usesOfWord: number[] = [];
  private readonly termIdOfKey = new Map<string, number>();
  private readonly documentsWithTerm: number[] = [];
  private readonly usesInDocument: number[] = [];
  private readonly termsInDocument: number[] = [];
  private readonly offsets = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly termIds = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly counts = new GrowingArray<Uint32Array>(Uint32Array);
  // Most runs are one word, whose bare id saves a list and a cache miss.
  private readonly runs = new RunCache((run): number | number[] => {
    const words = this.analyzer.wordsOf(run).map((word) => this.idOfWord(word));
    return words.length === 1 ? words[0] : words;
  });

  constructor(private readonly analyzer: Analyzer) {
    this.offsets.push(0);
  }

  add(document: string): void {
    this.runs.forEachRun(document, this.countWords);
    for (const term of this.termsInDocument) {
      this.termIds.push(term);
      this.counts.push(this.usesInDocument[term]);
      this.usesInDocument[term] = 0;
      this.documentsWithTerm[term]++;
    }
    this.termsInDocument.length = 0;
    this.offsets.push(this.termIds.length);
  }

  finish(): TermCounts {
    const terms = Array.from(this.termIdOfKey, ([key, id]) => ({
      key,
      name: key,
      documents: this.documentsWithTerm[id],
    }));
    const usesOfName = new Float64Array(terms.length);
    const spellings = { words: [] as string[], termOfWord: this.termOfWord, uses: this.usesOfWord };
    for (const [word, id] of this.wordIds) {
      if (id === LEFT_OUT) continue;
      spellings.words.push(word);
      const term = this.termOfWord[id];
      const lead = this.usesOfWord[id] - usesOfName[term];
      if (lead < 0 || (lead === 0 && word > terms[term].name)) continue;
      terms[term].name = word;
      usesOfName[term] = this.usesOfWord[id];
    }
    return {
      terms,
      spellings,
      offsets: this.offsets.finish(),
      termIds: this.termIds.finish(),
      counts: this.counts.finish(),
    };
  }

  private readonly countWords = (words: number | readonly number[]): void => {
    if (typeof words === 'number') this.countWord(words);
    else for (const word of words) this.countWord(word);
  };

  private countWord(word: number): void {
    if (word === LEFT_OUT) return;
    this.usesOfWord[word]++;
    const term = this.termOfWord[word];
    if (this.usesInDocument[term]++ === 0) this.termsInDocument.push(term);
  }

  private idOfWord(word: string): number {
    let id = this.wordIds.get(word);
    if (id !== undefined) return id;
    const key = this.analyzer.keyOf(word);
    id = key === undefined ? LEFT_OUT : this.termOfWord.length;
    this.wordIds.set(word, id);
    if (key !== undefined) {
      this.termOfWord.push(this.idOfTerm(key));
      this.usesOfWord.push(0);
    }
    return id;
  }

  private idOfTerm(key: string): number {
    const known = this.termIdOfKey.get(key);
    if (known !== undefined) return known;
    this.termIdOfKey.set(key, this.documentsWithTerm.length);
    this.usesInDocument.push(0);
    return this.documentsWithTerm.push(0) - 1;
  }
}
