import type { Lists } from '@kdd/compute';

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

  /** Counts the items before `below` in the given transactions. */
  addTransactions({ offsets, entries }: Lists, ids: ArrayLike<number>, below: number): void {
    const { counts, met } = this;
    for (let position = 0; position < ids.length; position++) {
      const end = offsets[ids[position] + 1];
      for (let at = offsets[ids[position]]; at < end && entries[at] < below; at++) {
        if (counts[entries[at]]++ === 0) met[this.metCount++] = entries[at];
      }
    }
  }

  /** The items that reach a count, in rising order. */
  atLeast(count: number): number[] {
    const items: number[] = [];
    for (let at = 0; at < this.metCount; at++) if (this.counts[this.met[at]] >= count) items.push(this.met[at]);
    return items.sort((a, b) => a - b);
  }

  reset(): void {
    while (this.metCount > 0) this.counts[this.met[--this.metCount]] = 0;
  }
}
