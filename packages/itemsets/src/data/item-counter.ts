import type { Lists } from './read-items.js';
import { sortRange } from './transactions.js';

/** Counts items. It costs time only for the items that it meets, however many there are in all. */
export class ItemCounter {
  /** Of the items met since the last `reset`; the others have 0. */
  readonly counts: Uint32Array;
  private readonly met: Uint32Array;
  private metCount = 0;

  constructor(items: number) {
    this.counts = new Uint32Array(items);
    this.met = new Uint32Array(items);
  }

  add(item: number, weight: number): void {
    if (this.counts[item] === 0) this.met[this.metCount++] = item;
    this.counts[item] += weight;
  }

  /** Counts the items before `below` in the given transactions. */
  addTransactions({ offsets, entries }: Lists, ids: ArrayLike<number>, below: number): void {
    for (let position = 0; position < ids.length; position++) {
      const end = offsets[ids[position] + 1];
      for (let at = offsets[ids[position]]; at < end && entries[at] < below; at++) this.add(entries[at], 1);
    }
  }

  /** The items that reach a count, in rising order. */
  atLeast(count: number): number[] {
    const { met, counts } = this;
    let kept = 0;
    for (let at = 0; at < this.metCount; at++) {
      const item = met[at];
      if (counts[item] < count) continue;
      met[at] = met[kept];
      met[kept++] = item;
    }
    sortRange(met, 0, kept);
    const items: number[] = [];
    for (let at = 0; at < kept; at++) items.push(met[at]);
    return items;
  }

  reset(): void {
    while (this.metCount > 0) this.counts[this.met[--this.metCount]] = 0;
  }
}
