import { mean } from '@kdd/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { byDistance, gridPoints, runOn } from '../../../test/support/points.js';
import { KNNOutlier, LOF } from './index.js';

const ks = fc.integer({ min: 1, max: 5 });
const othersOf = (rows: number[][]) => rows.map((row, id) => byDistance(rows, row).filter((n) => n.id !== id));

it('scores the distance to the k-th other row', () =>
  fc.assert(
    fc.asyncProperty(gridPoints(6), ks, async (rows, k) => {
      const expected = othersOf(rows).map((others) => others[k - 1].distance);
      expect((await runOn(KNNOutlier({ k }), rows)).scores).toEqual(expected);
    }),
  ));

it('computes LOF as defined, with ties and duplicates', () =>
  fc.assert(
    fc.asyncProperty(gridPoints(6), ks, async (rows, k) => {
      const others = othersOf(rows);
      const kDistance = others.map((list) => list[k - 1].distance);
      const near = others.map((list, id) => list.filter(({ distance }) => distance <= kDistance[id]));
      const density = near.map((list) => 1 / mean(list.map((n) => Math.max(n.distance, kDistance[n.id]))));
      const expected = near.map((list, id) =>
        density[id] === Infinity ? 1 : mean(list.map((n) => density[n.id])) / density[id],
      );
      expect((await runOn(LOF({ k }), rows)).scores).toEqual(expected.map((score) => expect.closeTo(score, 10)));
    }),
  ));

it('counts the duplicates that make LOF infinite, and names the remedy', async () => {
  const { scores, warnings } = await runOn(LOF({ k: 2 }), [[0], [0], [0], [1]]);
  expect(scores).toEqual([1, 1, 1, Infinity]);
  expect(warnings).toEqual([expect.stringMatching(/^3 rows have 2 or more duplicates.*1 row near them.*-lof\.k/)]);
});
