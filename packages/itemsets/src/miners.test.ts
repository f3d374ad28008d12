import { createRandom } from '@kdd/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { APRIORI, Eclat, FPGrowth, fromBaskets } from './index.js';
import { anyWanted, bruteForce, itemRange, mine, smallBaskets, supportIn } from './test-support.js';

const storages = fc.constantFrom('sparse', 'dense', 'bits');
const longBaskets = [itemRange(0, 300), itemRange(100, 400), itemRange(200, 500)];
const shapes = ({ itemsets }: any) => itemsets.map(({ items, support }: any) => [items.length, support]);

describe.each([
  ['APRIORI', APRIORI],
  ['Eclat', Eclat],
  ['FPGrowth', FPGrowth],
])('%s', (_name, Miner) => {
  it('finds the frequent, closed and maximal sets of the definition, in order', () =>
    fc.assert(
      fc.asyncProperty(smallBaskets, anyWanted, storages, async (baskets, wanted, storage) => {
        expect((await mine(Miner(wanted), baskets, { storage })).itemsets).toEqual(bruteForce(baskets, wanted));
      }),
      { numRuns: 200 },
    ));

  it('finds the few closed and maximal sets of long baskets', async () => {
    const closed = await mine(Miner({ minSupport: 2, closed: true }), longBaskets, { storage: 'bits' });
    expect(shapes(closed)).toEqual([
      [100, 3],
      [200, 2],
      [200, 2],
    ]);
    expect(shapes(await mine(Miner({ minSupport: 1, maximal: true }), longBaskets))).toEqual(Array(3).fill([300, 1]));
  });

  it('stops at the limit, and not before', async () => {
    expect((await mine(Miner({ minSupport: 1, limit: 15 }), [itemRange(0, 4)])).itemsets).toHaveLength(15);
    await expect(mine(Miner({ minSupport: 1, limit: 14 }), [itemRange(0, 4)])).rejects.toMatchObject({
      code: 'KDD_LIMIT',
      message: expect.stringMatching(/more than 14 frequent itemsets.*minsupp.*closed.*-itemsetmining\.limit/),
    });
  });

  it('stops when aborted in the middle of the search', async () => {
    const controller = new AbortController();
    const onProgress = ({ phase }: any) => /^(Finding|Counting)/.test(phase) && controller.abort();
    const context = { signal: controller.signal, onProgress };
    await expect(mine(Miner({ minSupport: 1 }), [['a', 'b'], ['a']], { context })).rejects.toMatchObject({
      code: 'KDD_ABORTED',
    });
  });
});

it.each([{}, { closed: true }, { maximal: true }])(
  'agrees between the miners on larger data: %o',
  async (selection) => {
    const random = createRandom(1);
    const baskets = Array.from({ length: 600 }, () =>
      itemRange(0, 150).filter((_, item) => random.float() < 2 / (item + 3)),
    );
    const [first, ...others] = await Promise.all(
      [FPGrowth, Eclat, APRIORI].map((Miner) => mine(Miner({ minSupport: 4, ...selection }), baskets)),
    );
    expect(first.itemsets.length).toBeGreaterThan(1024);
    for (const other of others) expect(JSON.stringify(other)).toBe(JSON.stringify(first));
    for (const { items, support } of first.itemsets.slice(-50)) expect(support).toBe(supportIn(baskets, items));
  },
);

it('finds the same sets when each item has many twins', () =>
  fc.assert(
    fc.asyncProperty(smallBaskets, anyWanted, async (baskets, { minSupport, maximal }) => {
      const twins = (items: readonly string[]) => items.flatMap((item) => itemRange(0, 25).map((twin) => item + twin));
      const wanted = { minSupport, maximal, closed: !maximal };
      const expected = bruteForce(baskets, wanted).map(({ items, support }) => `${twins(items)} ${support}`);
      for (const Miner of [Eclat, FPGrowth]) {
        const { itemsets } = await mine(Miner(wanted), baskets.map(twins));
        expect(itemsets.map(({ items, support }) => `${items} ${support}`)).toEqual(expected);
      }
    }),
  ));

describe.each([
  ['Eclat', Eclat],
  ['FPGrowth', FPGrowth],
])('the pruning of %s', (_name, Miner) => {
  // Each of the 2^40 subsets is closed.
  const allButOne = itemRange(0, 40).map((missing) => itemRange(0, 40).filter((item) => item !== missing));

  it('finds maximal sets without visiting the closed ones', async () => {
    expect(shapes(await mine(Miner({ minSupport: 1, maximal: true }), allButOne))).toEqual(Array(40).fill([39, 1]));
  });

  it('finds long sets without visiting the short ones', async () => {
    expect((await mine(Miner({ minSupport: 1, minLength: 39 }), allButOne)).itemsets).toHaveLength(40);
    expect((await mine(Miner({ minSupport: 1, minLength: 99 }), [itemRange(0, 100)])).itemsets).toHaveLength(101);
  });

  it('gets more memory for a deep search', async () => {
    const baskets = itemRange(0, 120).map((missing) => itemRange(0, 120).filter((item) => item !== missing));
    for (const wanted of [{ minLength: 119 }, { maximal: true }]) {
      expect(shapes(await mine(Miner({ minSupport: 1, ...wanted }), baskets))).toEqual(Array(120).fill([119, 1]));
    }
  });

  it('refuses the subsets of long baskets without listing them', () =>
    expect(mine(Miner({ minSupport: 1 }), longBaskets)).rejects.toThrow('more than 1,000,000'));
});

it('takes a support below 1 as a share, rounded up', async () => {
  const baskets = Array.from({ length: 100 }, (_, row) => [row < 7 ? 'a' : 'b']);
  const results = await Promise.all([0.07, 0.071, 1, 7.5].map((minSupport) => mine(FPGrowth({ minSupport }), baskets)));
  expect(results.map(({ minSupport }) => minSupport)).toEqual([7, 8, 1, 8]);
});

it('says why nothing was found', async () => {
  const warnings: string[] = [];
  const context = { logger: { warn: (text: string) => warnings.push(text), note() {}, debug() {} } };
  await mine(FPGrowth({ minSupport: 3 }), [['a'], ['a', 'b']], { context });
  await mine(FPGrowth({ minSupport: 1, minLength: 3 }), [['a'], ['a', 'b']], { context });
  expect(warnings).toEqual([expect.stringContaining('most frequent is in 2'), expect.stringContaining('on length')]);
});

it('takes baskets as arrays or sets, but not as one string', () => {
  expect(fromBaskets([new Set(['a', 1]), ['1', '1']])).toMatchObject({
    featureNames: ['a', '1'],
    indices: Uint32Array.of(0, 1, 1),
  });
  expect(() => fromBaskets([['a'], 'milk'])).toThrow('Basket 2');
});
