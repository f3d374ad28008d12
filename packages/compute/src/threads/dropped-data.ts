/** V8 collects garbage after 64 MB of new buffers. */
const PRESSURE_BYTES = 80 * 2 ** 20;
const DEEPEST = 4;

let droppedBytes = 0;

/**
 * Tells the collector that this thread has let go of some data. It does not count shared memory, so a worker that makes
 * little garbage of its own would keep every batch of a stream alive. A buffer that is never touched counts, and is free.
 */
export function noteDropped(data: unknown): void {
  droppedBytes += sharedBytesOf(data, DEEPEST);
  if (droppedBytes < PRESSURE_BYTES) return;
  droppedBytes = 0;
  new ArrayBuffer(PRESSURE_BYTES);
}

function sharedBytesOf(value: unknown, depth: number): number {
  if (value instanceof WebAssembly.Memory) return value.buffer.byteLength;
  if (ArrayBuffer.isView(value)) return value.buffer instanceof ArrayBuffer ? 0 : value.byteLength;
  if (depth === 0 || typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((total: number, part) => total + sharedBytesOf(part, depth - 1), 0);
}
