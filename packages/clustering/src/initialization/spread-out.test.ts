import { createRandom } from '@kdd/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { denseColumn, euclidean, gridPoints } from '../../../../test/support/points.js';
import {
  BUILD,
  FarthestPoints,
  GreedyKMeansPlusPlus,
  LAB,
  ScalableKMeansPlusPlus,
  type Initialization,
} from './index.js';

async function choose(method: Initialization, rows: number[][], k: number, seed = 0): Promise<number[]> {
  const costsTo = async (centre: number, ids: ArrayLike<number> = [...rows.keys()]) =>
    Float64Array.from(ids, (id) => euclidean(rows[centre], rows[id]) ** 2);
  const context = { k, data: denseColumn(rows), random: createRandom(seed), costsTo, checkpoint: async () => {} };
  return ((await method.choose(context)) as any).ids;
}

const METHODS = [GreedyKMeansPlusPlus(), ScalableKMeansPlusPlus(), FarthestPoints(), BUILD(), LAB()];

it.each(METHODS)('$definition.name gives k different rows, even among duplicates', (method) =>
  fc.assert(
    fc.asyncProperty(gridPoints(1, 2), fc.nat(), async (rows, seed) => {
      const k = 1 + (seed % rows.length);
      const ids = await choose(method, rows, k, seed);
      expect([ids.length, new Set(ids.filter((id) => id in rows)).size]).toEqual([k, k]);
    }),
    { numRuns: 40 },
  ),
);

it.each(METHODS)('$definition.name finds each of four distant groups', async (method) => {
  const rows = Array.from({ length: 200 }, (_, i) => [(i % 2) * 100 + Math.sin(i), (i & 2) * 50 + Math.cos(i)]);
  for (const seed of [1, 2, 3])
    expect((await choose(method, rows, 4, seed)).map((id) => id % 4).sort()).toEqual([0, 1, 2, 3]);
});

const line = [0, 1, 3, 10].map((x) => [x, 0]);

it('goes from one far end to the other', async () => {
  for (const seed of [1, 2, 3, 4]) {
    const [a, b, c] = await choose(FarthestPoints(), line, 3, seed);
    expect([[a, b].sort(), c]).toEqual([[0, 3], 2]);
  }
});

it('draws as k-means++ with one trial, and takes the best row with many', async () => {
  const secondAfterFirstRow = async (trials: number) => {
    const method = GreedyKMeansPlusPlus({ trials });
    const pairs = await Promise.all(Array.from({ length: 2000 }, (_, seed) => choose(method, line, 2, seed)));
    const seconds = pairs.filter(([first]) => first === 0).map(([, second]) => second);
    return seconds.filter((id) => id === 3).length / seconds.length;
  };
  expect(await secondAfterFirstRow(1)).toBeCloseTo(100 / 110, 1);
  expect(await secondAfterFirstRow(10)).toBe(1);
});

it('weights the candidates of k-means|| by the rows that they stand for', async () => {
  const rows = [...new Array(999).fill([0, 0]), [5, 5]];
  for (let seed = 0; seed < 10; seed++)
    expect(await choose(ScalableKMeansPlusPlus(), rows, 1, seed)).not.toEqual([999]);
});
