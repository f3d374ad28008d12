import type { FrequentBatch, SupportedLists } from '@kdd/compute';

/** The same numbers with room for `length` at least. */
export function withRoom(values: Uint32Array, length: number): Uint32Array {
  if (length <= values.length) return values;
  const larger = new Uint32Array(Math.max(length, 2 * values.length));
  larger.set(values);
  return larger;
}

/** Itemsets with their supports in flat arrays, since there may be millions. */
export class ItemsetList {
  size = 0;
  /** Set i owns the `entries` from `offsets[i]` up to `offsets[i + 1]`. */
  offsets: Uint32Array = new Uint32Array(1024);
  entries: Uint32Array = new Uint32Array(4096);
  supports: Uint32Array = new Uint32Array(1024);

  /** The items of all sets together. */
  get totalLength(): number {
    return this.offsets[this.size];
  }

  add(items: readonly number[], support: number): void {
    const start = this.makeRoom(1, items.length);
    for (let at = 0; at < items.length; at++) this.entries[start + at] = items[at];
    this.supports[this.size++] = support;
    this.offsets[this.size] = start + items.length;
  }

  /** Takes the batches of one search in turn, and nothing between them. */
  addBatch({ ends, entries, supports }: FrequentBatch): void {
    const start = this.makeRoom(supports.length, entries.length);
    this.offsets.set(ends, this.size + 1);
    this.entries.set(entries, start);
    this.supports.set(supports, this.size);
    this.size += supports.length;
  }

  /** Without the room to grow. */
  filled(): SupportedLists {
    return {
      offsets: this.offsets.subarray(0, this.size + 1),
      entries: this.entries.subarray(0, this.totalLength),
      supports: this.supports.subarray(0, this.size),
    };
  }

  itemsOf(set: number): number[] {
    const items: number[] = [];
    for (let at = this.offsets[set]; at < this.offsets[set + 1]; at++) items.push(this.entries[at]);
    return items;
  }

  /** Returns where the new entries start. */
  private makeRoom(sets: number, entries: number): number {
    this.offsets = withRoom(this.offsets, this.size + sets + 1);
    this.supports = withRoom(this.supports, this.size + sets);
    this.entries = withRoom(this.entries, this.totalLength + entries);
    return this.totalLength;
  }
}
