import { ItemsetList, withRoom } from './itemset-list.js';

/** A hash table from itemsets to their supports. A set's items must always come in the same order. */
export class SupportTable {
  private readonly sets = new ItemsetList();
  private hashes: Uint32Array = new Uint32Array(512);
  /** A set's position plus one, or 0. */
  private slots = new Uint32Array(1024);

  /** The items of all its sets together. */
  get totalLength(): number {
    return this.sets.totalLength;
  }

  get(items: readonly number[]): number | undefined {
    const { slots, sets } = this;
    const hash = hashOf(items);
    for (let slot = hash & (slots.length - 1); slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const set = slots[slot] - 1;
      if (this.hashes[set] === hash && this.equals(set, items)) return sets.supports[set];
    }
    return undefined;
  }

  /** Adds a set that is not there yet. */
  add(items: readonly number[], support: number): void {
    const { size } = this.sets;
    this.sets.add(items, support);
    this.hashes = withRoom(this.hashes, size + 1);
    this.hashes[size] = hashOf(items);
    if (2 * size >= this.slots.length) {
      this.slots = new Uint32Array(2 * this.slots.length);
      for (let set = 0; set < size; set++) this.place(set);
    }
    this.place(size);
  }

  private place(set: number): void {
    const { slots } = this;
    let slot = this.hashes[set] & (slots.length - 1);
    while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
    slots[slot] = set + 1;
  }

  private equals(set: number, items: readonly number[]): boolean {
    const { offsets, entries } = this.sets;
    const start = offsets[set];
    if (offsets[set + 1] - start !== items.length) return false;
    for (let at = 0; at < items.length; at++) if (entries[start + at] !== items[at]) return false;
    return true;
  }
}

function hashOf(items: readonly number[]): number {
  let hash = items.length;
  for (const item of items) {
    hash = Math.imul(hash + item + 1, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash >>> 2;
}
