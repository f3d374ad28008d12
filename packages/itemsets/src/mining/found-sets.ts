import { lowerBound } from '@kdd/core';
import { holds, intersect } from '../data/covers.js';
import { withRoom } from '../data/itemset-list.js';

/** Most questions are about the most frequent items, so each set has a bit for 32 times this many of them. */
const WORDS = 4;
const MARKED_ITEMS = 32 * WORDS;

/** The sets that a search has found, numbered in that order and indexed by item. */
export class FoundSets {
  readonly supports: number[] = [];
  totalLength = 0;
  private readonly setsWith: (number[] | undefined)[] = [];
  private marks: Uint32Array = new Uint32Array(1024);

  add(items: readonly number[], support: number): void {
    const set = this.supports.push(support) - 1;
    this.totalLength += items.length;
    this.marks = withRoom(this.marks, WORDS * (set + 1));
    for (const item of items) {
      (this.setsWith[item] ??= []).push(set);
      if (item < MARKED_ITEMS) this.marks[WORDS * set + (item >>> 5)] |= 1 << item;
    }
  }

  has(set: number, item: number): boolean {
    if (item >= MARKED_ITEMS) return holds(this.setsWith[item] ?? [], set);
    return (this.marks[WORDS * set + (item >>> 5)] & (1 << item)) !== 0;
  }

  /** The sets with an item, among the `earlier` ones and all from `first` on. */
  withItem(item: number, earlier: readonly number[], first: number): number[] {
    const all = this.setsWith[item] ?? [];
    const sets = item < MARKED_ITEMS ? this.marked(item, earlier) : intersect(earlier, all);
    let start = all.length;
    if (start > 0 && all[start - 1] >= first) start = lowerBound(all, first);
    for (let at = start; at < all.length; at++) sets.push(all[at]);
    return sets;
  }

  private marked(item: number, among: readonly number[]): number[] {
    const { marks } = this;
    const sets: number[] = [];
    for (let at = 0; at < among.length; at++) {
      if ((marks[WORDS * among[at] + (item >>> 5)] & (1 << item)) !== 0) sets.push(among[at]);
    }
    return sets;
  }
}
