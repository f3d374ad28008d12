export type NumberArray = Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint8Array;

export interface NumberArrayType<T extends NumberArray> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike): T;
}

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> & Iterable<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

// A browser page that is not cross-origin isolated has no shared memory.
const Memory = typeof SharedArrayBuffer === 'undefined' ? ArrayBuffer : SharedArrayBuffer;

/** V8 collects garbage after 64 MB of new buffers. */
const PRESSURE_BYTES = 80 * 2 ** 20;
const MOST_UNCOUNTED_BYTES = 128 * 2 ** 20;

let uncountedBytes = 0;

/**
 * Tells the collector about shared memory, which it does not count: a program that makes little other garbage would
 * keep the data of every run. A buffer that is never touched counts, and is free.
 */
export function countSharedBytes(bytes: number): void {
  uncountedBytes += bytes;
  if (uncountedBytes < MOST_UNCOUNTED_BYTES) return;
  uncountedBytes = 0;
  new ArrayBuffer(PRESSURE_BYTES);
}

/** A zeroed array that reaches other threads without being copied. */
export function sharedArray<T extends NumberArray>(type: NumberArrayType<T>, length: number): T {
  const array = new type(new Memory(length * type.BYTES_PER_ELEMENT));
  countSharedBytes(array.byteLength);
  return array;
}

export const sharedFloat64 = (length: number): Float64Array => sharedArray<Float64Array>(Float64Array, length);
export const sharedUint32 = (length: number): Uint32Array => sharedArray<Uint32Array>(Uint32Array, length);
export const sharedInt32 = (length: number): Int32Array => sharedArray<Int32Array>(Int32Array, length);

/** One or more parts in one shared array. */
export function sharedConcatenation<T extends NumberArray>(parts: readonly T[]): T {
  const all = sharedArray(
    parts[0].constructor as NumberArrayType<T>,
    parts.reduce((total, { length }) => total + length, 0),
  );
  let offset = 0;
  for (const part of parts) {
    all.set(part, offset);
    offset += part.length;
  }
  return all;
}

/** 0, 1, …, length − 1. */
export function sequence(length: number): Uint32Array {
  const values = sharedUint32(length);
  for (let i = 0; i < length; i++) values[i] = i;
  return values;
}
