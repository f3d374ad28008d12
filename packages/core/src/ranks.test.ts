import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createRandom } from './random.js';
import { risingRanks } from './ranks.js';

function expectRanks(values: number[]) {
  const compare = (a: number, b: number) => +Number.isNaN(a) - +Number.isNaN(b) || +(a > b) - +(a < b);
  const order = [...values.keys()].sort((a, b) => compare(values[a], values[b]));
  const ranks = risingRanks(Float64Array.from(values));
  expect(order.every((position, rank) => ranks[position] === rank)).toBe(true);
}

it('ranks as a stable sort does', () => {
  const special = fc.constantFrom(0, -0, NaN, Infinity, -Infinity, 1, 1 + Number.EPSILON, -1, -1 - Number.EPSILON);
  fc.assert(fc.property(fc.array(fc.oneof(fc.double(), special)), expectRanks));
  const random = createRandom(1);
  expectRanks(Array.from({ length: 20_000 }, () => (random.int(2) ? random.gaussian() : random.int(9) - 4)));
});
