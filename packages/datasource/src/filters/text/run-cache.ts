/**
 * Cuts text into runs at ASCII spaces and punctuation, and remembers what each distinct run gave.
 * Nearly every run has been seen before, and finding it here takes no substring and no Unicode tables.
 */
export class RunCache<T> {
  /** An open-addressed table of (hash, position in `runs` + 1) pairs. */
  private slots = new Int32Array(2 * 4096);
  private readonly runs: string[] = [];
  private readonly results: T[] = [];

  constructor(private readonly analyze: (run: string) => T) {}

  forEachRun(text: string, visit: (result: T) => void): void {
    for (let at = 0; at < text.length; at++) {
      const start = at;
      let hash = 0;
      for (; at < text.length; at++) {
        const code = text.charCodeAt(at);
        if (!continuesRun(code)) break;
        hash = Math.imul(hash ^ code, 0x9e3779b1);
      }
      if (at - start > LONGEST_CACHED) visit(this.analyze(text.slice(start, at)));
      else if (at > start) visit(this.find(text, start, at, hash ^ (hash >>> 15)));
    }
  }

  private find(text: string, start: number, end: number, hash: number): T {
    const { slots, runs } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const known = slots[slot + 1] - 1;
      if (slots[slot] === hash && standsAt(runs[known], text, start, end)) return this.results[known];
    }
    const run = text.slice(start, end);
    const result = this.analyze(run);
    this.results.push(result);
    slots[slot] = hash;
    slots[slot + 1] = runs.push(run);
    if (4 * runs.length > slots.length) this.grow();
    return result;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

/** A longer run is a sentence in a script without spaces, and will not come again. */
const LONGEST_CACHED = 32;
const APOSTROPHE = 0x27;

function continuesRun(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || code >= 0x80 || (code >= 0x30 && code <= 0x39) || code === APOSTROPHE;
}

function standsAt(run: string, text: string, start: number, end: number): boolean {
  if (run.length !== end - start) return false;
  for (let at = 0; at < run.length; at++) if (run.charCodeAt(at) !== text.charCodeAt(start + at)) return false;
  return true;
}
