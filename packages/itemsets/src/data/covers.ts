import type { Lists } from '@kdd/compute';
import { countBits, lowerBound, setBit, wordsFor } from '@kdd/core';
import { listAt } from './read-items.js';

/** An item that one transaction in so many holds gets a bit per transaction, which at most doubles its memory. */
const DENSE = 64;

/** The numbers that two rising lists share. */
export function intersect(a: ArrayLike<number>, b: ArrayLike<number>): number[] {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  const shared: number[] = [];
  for (let at = 0; at < short.length; at++) if (holds(long, short[at])) shared.push(short[at]);
  return shared;
}

export function holds(rising: ArrayLike<number>, value: number): boolean {
  const at = lowerBound(rising, value);
  return at < rising.length && rising[at] === value;
}

/** Finds the transactions that hold a set of items, from those of each item. */
export class Covers {
  private readonly bits = new Map<number, Uint32Array>();

  constructor(
    private readonly byItem: Lists,
    private readonly transactions: number,
  ) {}

  transactionsWith(items: readonly number[]): ArrayLike<number> {
    const lists: ArrayLike<number>[] = items.map((item) => listAt(this.byItem, item));
    return lists.sort((a, b) => a.length - b.length).reduce(intersect);
  }

  support(items: readonly number[]): number {
    const { offsets } = this.byItem;
    const hasRareItem = items.some((item) => DENSE * (offsets[item + 1] - offsets[item]) < this.transactions);
    if (hasRareItem) return this.transactionsWith(items).length;
    const columns = items.map((item) => this.bitsOf(item));
    let support = 0;
    for (let at = 0; at < columns[0].length; at++) {
      let word = columns[0][at] | 0;
      for (let column = 1; column < columns.length && word !== 0; column++) word &= columns[column][at];
      support += countBits(word);
    }
    return support;
  }

  private bitsOf(item: number): Uint32Array {
    let words = this.bits.get(item);
    if (!words) {
      this.bits.set(item, (words = new Uint32Array(wordsFor(this.transactions))));
      for (const transaction of listAt(this.byItem, item)) setBit(words, transaction);
    }
    return words;
  }
}
