/** A longer run is a sentence in a script without spaces, and will not come again. */
const LONGEST_CACHED = 64;
/** A slot holds a run's hash, its start and end in the pool, and its position among the results. */
const SLOT = 4;
const SPACE = 0x20;

/**
 * Cuts text into runs at ASCII spaces and punctuation, and remembers what each distinct run gave.
 * Nearly every run has been seen before, and finding it here takes no substring and no Unicode tables.
 */
export class RunCache<T> {
  private readonly continuesRun = Uint8Array.from({ length: 256 }, (_, byte) =>
    Number(byte >= 0x80 || /[A-Za-z0-9']/.test(String.fromCharCode(byte))),
  );
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder();
  /** The current text in UTF-8, which is scanned faster than a string. */
  private bytes = new Uint8Array(0);
  private slots = new Int32Array(SLOT * 4096);
  /** The bytes of the known runs, one after the other. */
  private pool = new Uint8Array(4096);
  private pooled = 0;
  private readonly results: T[] = [];

  constructor(private readonly analyze: (run: string) => T) {}

  forEachRun(text: string, visit: (result: T) => void): void {
    if (this.bytes.length <= 3 * text.length) this.bytes = new Uint8Array(4 * text.length + 1);
    const { bytes, continuesRun } = this;
    const { written } = this.encoder.encodeInto(text, bytes);
    bytes[written] = SPACE;
    for (let at = 0; at < written; at++) {
      const start = at;
      let hash = 0;
      while (continuesRun[bytes[at]] === 1) hash = Math.imul(hash ^ bytes[at++], 0x9e3779b1);
      if (at - start > LONGEST_CACHED) visit(this.analyzeBytes(start, at));
      else if (at > start) visit(this.find(start, at, hash ^ (hash >>> 15)));
    }
  }

  private find(start: number, end: number, hash: number): T {
    const { slots, pool, bytes } = this;
    const mask = slots.length - SLOT;
    let slot = hash & mask;
    for (; slots[slot + 2] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== hash || slots[slot + 2] - slots[slot + 1] !== end - start) continue;
      let at = start;
      for (let known = slots[slot + 1]; at < end && pool[known] === bytes[at]; known++) at++;
      if (at === end) return this.results[slots[slot + 3]];
    }
    const result = this.analyzeBytes(start, end);
    slots.set([hash, this.pooled, this.addToPool(start, end), this.results.length], slot);
    if (2 * SLOT * this.results.push(result) > slots.length) this.growSlots();
    return result;
  }

  private analyzeBytes(start: number, end: number): T {
    return this.analyze(this.decoder.decode(this.bytes.subarray(start, end)));
  }

  /** Returns where the run ends in the pool. */
  private addToPool(start: number, end: number): number {
    if (this.pooled + LONGEST_CACHED > this.pool.length) {
      const larger = new Uint8Array(2 * this.pool.length);
      larger.set(this.pool);
      this.pool = larger;
    }
    for (let at = start; at < end; at++) this.pool[this.pooled++] = this.bytes[at];
    return this.pooled;
  }

  private growSlots(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - SLOT;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 2] !== 0) slot = (slot + SLOT) & mask;
      for (let field = 0; field < SLOT; field++) slots[slot + field] = old[from + field];
    }
  }
}
