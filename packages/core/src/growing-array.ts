import { sharedArray, type NumberArray, type NumberArrayType } from './shared-memory.js';

const FIRST_CHUNK = 1024;
const LARGEST_CHUNK = 1 << 20;

/** Collects numbers of unknown count. It grows by chunks, so nothing is copied until `finish`. */
export class GrowingArray<T extends NumberArray> {
  private readonly full: T[] = [];
  private inFullChunks = 0;
  private chunk: T;
  private used = 0;

  constructor(private readonly type: NumberArrayType<T>) {
    this.chunk = this.allocate(FIRST_CHUNK);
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
    if (used + values.length > chunk.length) {
      for (let at = 0; at < values.length; at++) this.push(values[at]);
      return;
    }
    chunk.set(values, used);
    this.used += values.length;
  }

  /** All the numbers, in shared memory. */
  finish(): T {
    const all = sharedArray(this.type, this.length);
    let offset = 0;
    for (const chunk of this.full) {
      all.set(chunk, offset);
      offset += chunk.length;
    }
    all.set(this.chunk.subarray(0, this.used), offset);
    return all;
  }

  private startChunk(): void {
    this.full.push(this.chunk);
    this.inFullChunks += this.used;
    this.chunk = this.allocate(Math.min(2 * this.used, LARGEST_CHUNK));
    this.used = 0;
  }

  private allocate(length: number): T {
    return new this.type(new ArrayBuffer(length * this.type.BYTES_PER_ELEMENT));
  }
}
