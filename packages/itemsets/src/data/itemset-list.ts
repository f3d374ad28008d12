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

  /** Adds the first `length` items. */
  add(items: readonly number[], support: number, length: number = items.length): void {
    const start = this.offsets[this.size];
    if (this.size + 2 > this.offsets.length) {
      this.offsets = withRoom(this.offsets, this.size + 2);
      this.supports = withRoom(this.supports, this.size + 2);
    }
    const entries = (this.entries = withRoom(this.entries, start + length));
    for (let at = 0; at < length; at++) entries[start + at] = items[at];
    this.supports[this.size++] = support;
    this.offsets[this.size] = start + length;
  }

  itemsOf(set: number): number[] {
    const items: number[] = [];
    for (let at = this.offsets[set]; at < this.offsets[set + 1]; at++) items.push(this.entries[at]);
    return items;
  }
}
