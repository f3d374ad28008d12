import { createBundle, createRunContext, setBit, toDense, wordsFor } from '@kdd/core';
import type { Itemset, Result, SparseColumn, VectorColumn } from '@kdd/core';
import { Database, type Algorithm } from '@kdd/database';
import fc from 'fast-check';
import { fromBaskets } from './index.js';

export type Baskets = readonly (readonly string[])[];

const ITEMS = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];

/** Few items, so that repeated baskets, empty ones and items that always go together are common. */
export const smallBaskets: fc.Arbitrary<Baskets> = fc
  .array(fc.shuffledSubarray(ITEMS), { minLength: 1, maxLength: 12 })
  .filter((baskets) => baskets.flat().length > 0);

export const itemRange = (from: number, to: number): string[] =>
  Array.from({ length: to - from }, (_, offset) => `i${from + offset}`);

function toBits({ size, dimensions, featureNames, offsets, indices }: SparseColumn): VectorColumn {
  const width = wordsFor(dimensions);
  const words = new Uint32Array(size * width);
  for (let id = 0; id < size; id++) {
    for (let at = offsets[id]; at < offsets[id + 1]; at++) setBit(words, indices[at], id * width);
  }
  return { type: 'bits', size, dimensions, featureNames, words };
}

export const STORAGES = { sparse: (column: SparseColumn): VectorColumn => column, dense: toDense, bits: toBits };

export interface MiningExtras {
  readonly storage?: keyof typeof STORAGES;
  readonly context?: Parameters<typeof createRunContext>[0];
}

export function mine<R extends Result>(
  algorithm: Algorithm<R>,
  baskets: Baskets,
  { storage = 'sparse', context }: MiningExtras = {},
): Promise<R> {
  const data = STORAGES[storage](fromBaskets(baskets));
  const database = new Database(createBundle(data, { name: 'baskets', format: 'test' }));
  return algorithm.run({ ...createRunContext(context), database, relation: database.relation });
}

export const supportIn = (baskets: Baskets, items: readonly string[]): number =>
  baskets.filter((basket) => items.every((item) => basket.includes(item))).length;

/** All but the empty one: shorter first, then in the order of the items. */
export function subsetsOf(items: readonly string[]): string[][] {
  const extend = (start: number): string[][] =>
    items.slice(start).flatMap((item, at) => [[], ...extend(start + at + 1)].map((rest) => [item, ...rest]));
  return extend(0).sort((a, b) => a.length - b.length);
}

export interface Wanted {
  readonly minSupport: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly closed?: boolean;
  readonly maximal?: boolean;
}

/** The itemsets by their definition. */
export function bruteForce(baskets: Baskets, wanted: Wanted): Itemset[] {
  const { minSupport, minLength = 1, maxLength = Infinity, closed, maximal } = wanted;
  const all = [...new Set(baskets.flat())];
  return subsetsOf(all)
    .map((items) => ({ items, support: supportIn(baskets, items) }))
    .filter(({ items, support }) => {
      const larger = all.filter((item) => !items.includes(item)).map((item) => supportIn(baskets, [...items, item]));
      if (larger.some((other) => (maximal && other >= minSupport) || (closed && other === support))) return false;
      return support >= minSupport && items.length >= minLength && items.length <= maxLength;
    });
}

export const anyWanted: fc.Arbitrary<Wanted> = fc
  .record(
    {
      minSupport: fc.integer({ min: 1, max: 4 }),
      minLength: fc.integer({ min: 1, max: 4 }),
      maxLength: fc.integer({ min: 1, max: 6 }),
    },
    { requiredKeys: ['minSupport'] },
  )
  .filter(({ minLength = 1, maxLength = Infinity }) => minLength <= maxLength)
  .chain((lengths) => fc.constantFrom(lengths, { ...lengths, closed: true }, { ...lengths, maximal: true }));
