import { expect, test } from 'vitest';
import { GrowingArray } from './growing-array.js';

test.each([0, 300_000, 2_000_000])('keeps every number when %i are expected', (expected) => {
  const all = Uint32Array.from({ length: 900_000 }, (_, at) => at);
  const array = new GrowingArray<Uint32Array>(Uint32Array, expected);
  for (let at = 0, run = 0; at < all.length; at += run + 1, run = (run + 7) % 100) {
    array.push(at);
    array.append(all.subarray(at + 1, at + 1 + run));
  }
  for (const finished of [array.finish(), array.finish()]) {
    expect(finished.length).toBe(all.length);
    expect(finished.every((value, at) => value === at)).toBe(true);
    expect(finished.buffer).toBeInstanceOf(SharedArrayBuffer);
  }
});
