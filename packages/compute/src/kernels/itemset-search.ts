import { KddError } from '@kdd/core';
import base64 from '../generated/itemset-search.js';
import { createGrowingKernel } from '../kernel.js';
import { setGlobals, type KernelGlobal } from './globals.js';

/** A batch of sets ends once they have this many entries. */
const BATCH_ENTRIES = 2 ** 13;
/** Enough for most searches never to grow. Memory that is never touched costs nothing. */
const FIRST_BYTES = { fixed: 2 ** 20, perEntry: 48, most: 2 ** 30 };
const FRAME_WORDS = 3;

/** Lists in flat arrays: list i owns the `entries` from `offsets[i]` up to `offsets[i + 1]`. */
export interface Lists {
  readonly offsets: Uint32Array;
  readonly entries: Uint32Array;
}

export interface SearchInput extends Lists {
  /** Of each item, falling. The lists are the transactions, with their items rising. */
  readonly supports: Uint32Array;
  readonly minSupport: number;
  readonly method: 'FP-growth' | 'Eclat';
}

/** The items that can extend an itemset. */
export interface ItemProjection {
  /** Those in every transaction that holds the set. They leave its support as it is, so they need no search. */
  readonly perfect: readonly number[];
  /** The other frequent ones, in rising order. */
  readonly items: readonly number[];
  /** The set's support with each of `items`. */
  readonly supports: readonly number[];
  /**
   * Adds the item at a position to the set; only the items before it can extend the result. A call ends the life of
   * the projection that the last call returned, and of all that came from it.
   */
  project(position: number): ItemProjection;
}

/** Frequent sets with their items in any order, valid until the next batch. */
export interface FrequentBatch {
  readonly entries: Uint32Array;
  /** Where each set ends among the entries of all batches. */
  readonly ends: Uint32Array;
  readonly supports: Uint32Array;
  /** The last path gives a set for each choice of `fewest` to `most` among `available` items. */
  readonly choices: { readonly available: number; readonly fewest: number; readonly most: number };
}

type Global = 'exhausted' | 'foundCount' | 'foundLength' | 'available' | 'fewest' | 'most';

interface Functions extends Readonly<Record<Global, KernelGlobal>> {
  reserve(words: bigint): number;
  startRoot(transactions: number, supports: number): number;
  addTransactions(first: number, end: number): void;
  project(parent: number, position: number, onlyCounts: boolean): number;
  startSearch(root: number, transactions: number): void;
  findBatch(room: number): number;
}

/** One depth-first search. Add all transactions in turn, and then take either `root` or `frequentSets`. */
export class ItemsetSearch {
  private readonly functions: Functions;
  private readonly memory: WebAssembly.Memory;
  private readonly transactions: number;
  private readonly items: number;
  private readonly found: Readonly<Record<'foundEnds' | 'foundEntries' | 'foundSupports', number>>;
  private readonly rootAddress: number;
  private view = new Uint32Array();

  constructor({ offsets, entries, supports, minSupport, method }: SearchInput) {
    const bytes = Math.min(FIRST_BYTES.fixed + FIRST_BYTES.perEntry * entries.length, FIRST_BYTES.most);
    ({ functions: this.functions, memory: this.memory } = createGrowingKernel<Functions>(base64, bytes));
    const items = (this.items = supports.length);
    this.transactions = offsets.length - 1;
    this.found = {
      foundEnds: this.reserve(BATCH_ENTRIES),
      foundEntries: this.reserve(BATCH_ENTRIES + items),
      foundSupports: this.reserve(BATCH_ENTRIES),
    };
    const byItem = ['counts', 'met', 'positions', 'path', 'optional', 'choice'];
    setGlobals(this.functions, {
      ...this.found,
      ...Object.fromEntries(byItem.map((name) => [name, this.reserve(items)])),
      frames: this.reserve(FRAME_WORDS * (items + 1)),
      patternBase: this.reserve(method === 'FP-growth' ? entries.length : 0),
      offsets: this.copy(offsets),
      entries: this.copy(entries),
      itemCount: items,
      minSupport,
      usesTrees: Number(method === 'FP-growth'),
    });
    this.rootAddress = this.allocating(() => this.functions.startRoot(this.transactions, this.copy(supports)));
  }

  addTransactions(first: number, end: number): void {
    this.functions.addTransactions(first, end);
  }

  /** The projection of the empty set. */
  root(): ItemProjection {
    return this.projectionAt(this.rootAddress);
  }

  /** Each batch takes a few milliseconds at most, unless one projection takes longer. */
  *frequentSets(lengths: { readonly minLength: number; readonly maxLength: number }): Generator<FrequentBatch> {
    const { functions, found, items } = this;
    const [minLength, maxLength] = [Math.min(lengths.minLength, items + 1), Math.min(lengths.maxLength, items)];
    setGlobals(functions, { minLength, maxLength });
    functions.startSearch(this.rootAddress, this.transactions);
    for (let hasMore = true; hasMore;) {
      hasMore = this.allocating(() => functions.findBatch(BATCH_ENTRIES)) !== 0;
      const count = functions.foundCount.value;
      yield {
        ends: this.words(found.foundEnds, count),
        entries: this.words(found.foundEntries, functions.foundLength.value),
        supports: this.words(found.foundSupports, count),
        choices: { available: functions.available.value, fewest: functions.fewest.value, most: functions.most.value },
      };
    }
  }

  /** Reads the first fields of the kernel's class `Projection`. */
  private projectionAt(address: number): ItemProjection {
    const view = this.allWords();
    const listAt = (field: number, countField: number): number[] => {
      const start = view[(address >>> 2) + field] >>> 2;
      const list: number[] = [];
      for (let at = 0, count = view[(address >>> 2) + countField]; at < count; at++) list.push(view[start + at]);
      return list;
    };
    return {
      perfect: listAt(0, 1),
      items: listAt(2, 4),
      supports: listAt(3, 4),
      project: (position) => this.projectionAt(this.allocating(() => this.functions.project(address, position, false))),
    };
  }

  private reserve(words: number): number {
    return this.allocating(() => this.functions.reserve(BigInt(words)));
  }

  private copy(values: Uint32Array): number {
    const address = this.reserve(values.length);
    this.words(address, values.length).set(values);
    return address;
  }

  private words(address: number, length: number): Uint32Array {
    return this.allWords().subarray(address >>> 2, (address >>> 2) + length);
  }

  /** A view is emptied when the memory grows. */
  private allWords(): Uint32Array {
    return this.view.length > 0 ? this.view : (this.view = new Uint32Array(this.memory.buffer));
  }

  private allocating(call: () => number): number {
    try {
      return call();
    } catch (cause) {
      if (!this.functions.exhausted.value) throw cause;
      throw new KddError('KDD_LIMIT', 'The search for itemsets needs more memory than it can get; 4 GB is the limit.', {
        remedy: 'Raise -itemsetmining.minsupp, or mine a sample of the transactions.',
        cause,
      });
    }
  }
}
