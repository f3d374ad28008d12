import { createRandom } from '@kdd/core';
import { expect, it } from 'vitest';
import { runOn } from '../../../../test/support/points.js';
import { DBSCAN } from './dbscan.js';
import { kneeOf } from './suggest-epsilon.js';

const knee = (...values: number[]) => kneeOf(Float64Array.from(values).sort());
const BENT = [...Array.from({ length: 91 }, (_, i) => 10 + i / 10), ...Array.from({ length: 9 }, (_, i) => 22 + 3 * i)];

it('finds the bend, whatever duplicates and far outliers come with it', () => {
  expect(knee(...BENT)).toBe(19);
  expect(knee(...BENT, ...Array<number>(500).fill(0))).toBe(19);
  expect(knee(...BENT, 1e3, 1e3, 1e6, 1e9, Infinity)).toBe(19);
});

it('takes the level of a flat curve, and 0 where nearly all are duplicates', () => {
  expect([knee(2, 2, 2), knee(3), knee(0, 0), knee(...Array<number>(50).fill(0), 1000)]).toEqual([2, 3, 0, 0]);
});

it('parts two squares from a stray, and keeps a bounded curve', async () => {
  const random = createRandom(1);
  const rows = Array.from({ length: 1000 }, (_, i) => [random.float() + 3 * (i % 2), random.float()]);
  const { clusters, assignment, kDistances } = await runOn(DBSCAN({ minPts: 8 }), [...rows, [1e6, 0]]);
  expect(clusters.map(({ size }: any) => size > 480)).toEqual([true, true]);
  expect(assignment.at(-1)).toBe(-1);
  expect([kDistances.k, kDistances.distances.length, kDistances.ranks.at(-1)]).toEqual([8, 256, 1000]);
});

it('spans a lattice whose steps differ by rounding, and takes a single row', async () => {
  const lattice = Array.from({ length: 50 }, (_, i) => [i * 0.1]);
  expect(await runOn(DBSCAN({ minPts: 1 }), lattice)).toMatchObject({ epsilon: 0.101, clusters: [{ size: 50 }] });
  expect(await runOn(DBSCAN({ minPts: 3 }), [[1]])).toMatchObject({ epsilon: 0, assignment: [-1] });
});
