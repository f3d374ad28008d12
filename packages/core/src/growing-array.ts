import { sharedArray, type NumberArray, type NumberArrayType } from './shared-memory.js';

const FIRST_CHUNK = 1024;
const LARGEST_CHUNK = 1 << 18;
/** From this length a block copy beats a loop. */
const LONG_RUN = 32;

type Shrinkable = ArrayBuffer & { readonly resizable?: boolean; resize(bytes: number): void };
const ShrinkableBuffer = ArrayBuffer as unknown as new (
  bytes: number,
  options: { maxByteLength: number },
) => Shrinkable;

/** Collects numbers of unknown count, in little more memory than they finally take. */
export class GrowingArray<T extends NumberArray> {
  private full: T[] = [];
  private inFullChunks = 0;
  private chunk: T;
  private used = 0;

  /** With room for `expected` numbers nothing is copied. A generous guess costs little: untouched memory is not mapped. */
  constructor(
    private readonly type: NumberArrayType<T>,
    expected: number = 0,
  ) {
    this.chunk = expected > LARGEST_CHUNK ? sharedArray(type, expected) : this.allocate(FIRST_CHUNK);
  }

  get length(): number {
    return this.inFullChunks + this.used;
  }

  push(value: number): void {
    if (this.used === this.chunk.length) this.startChunk();
    this.chunk[this.used++] = value;
  }

  append(values: T): void {
    const { chunk, used } = this;
    const count = values.length;
    if (used + count > chunk.length) {
      chunk.set(values.subarray(0, chunk.length - used), used);
      this.used = chunk.length;
      this.startChunk();
      this.append(values.subarray(chunk.length - used) as T);
      return;
    }
    if (count >= LONG_RUN) chunk.set(values, used);
    else for (let at = 0; at < count; at++) chunk[used + at] = values[at];
    this.used += count;
  }

  /** All the numbers, in shared memory. */
  finish(): T {
    if (this.chunk.length > LARGEST_CHUNK) return this.chunk.subarray(0, this.used) as T;
    const all = sharedArray(this.type, this.length);
    let offset = 0;
    for (const chunk of this.full) {
      all.set(chunk, offset);
      offset += chunk.length;
      // Shrinking returns the memory at once. Waiting for the collector would double the peak.
      const buffer = chunk.buffer as Shrinkable;
      if (buffer.resizable) buffer.resize(0);
    }
    all.set(this.chunk.subarray(0, this.used), offset);
    this.full = [all];
    this.inFullChunks = all.length;
    this.used = 0;
    return all;
  }

  private startChunk(): void {
    const { chunk } = this;
    if (chunk.length !== LARGEST_CHUNK) {
      this.full.push(chunk);
      this.chunk = this.allocate(Math.min(2 * chunk.length, LARGEST_CHUNK));
    } else {
      // Access to a shrinkable buffer is slow, so it only takes a copy of the chunk.
      const copy = new this.type(new ShrinkableBuffer(chunk.byteLength, { maxByteLength: chunk.byteLength }));
      copy.set(chunk);
      this.full.push(copy);
    }
    this.inFullChunks += this.used;
    this.used = 0;
  }

  private allocate(length: number): T {
    return new this.type(new ArrayBuffer(length * this.type.BYTES_PER_ELEMENT));
  }
}
