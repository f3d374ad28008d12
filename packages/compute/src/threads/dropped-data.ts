import { countSharedBytes } from '@kdd/core';

const DEEPEST = 4;

/** A worker allocates little of the shared memory that it holds, so it counts what it lets go of. */
export function noteDropped(data: unknown): void {
  countSharedBytes(sharedBytesOf(data, DEEPEST));
}

function sharedBytesOf(value: unknown, depth: number): number {
  if (value instanceof WebAssembly.Memory) return value.buffer.byteLength;
  if (ArrayBuffer.isView(value)) return value.buffer instanceof ArrayBuffer ? 0 : value.byteLength;
  if (depth === 0 || typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((total: number, part) => total + sharedBytesOf(part, depth - 1), 0);
}
