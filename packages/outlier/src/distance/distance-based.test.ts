import { sum } from '@kdd/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { holdsTo, neighbourLists } from '../../../../test/support/outliers.js';
import { byDistance, gridPoints, runOn } from '../../../../test/support/points.js';
import { DBOutlierDetection, DBOutlierScore, KNNOutlier, KNNWeightOutlier, ODIN } from '../index.js';

it('scores the distance to the k-th other row', () =>
  holdsTo(
    (k) => KNNOutlier({ k }),
    (rows, k) => neighbourLists(rows, k).kDistance,
  ));

it('sums exactly k distances', () =>
  holdsTo(
    (k) => KNNWeightOutlier({ k }),
    (rows, k) => neighbourLists(rows, k).exact.map((list) => sum(list.map((n) => n.distance))),
  ));

it('counts reverse neighbours, with ties and duplicates', () =>
  holdsTo(
    (k) => ODIN({ k }),
    (rows, k) => {
      const named = neighbourLists(rows, k).tied.flat();
      return rows.map((_, id) => named.filter((n) => n.id === id).length / k);
    },
  ));

it('counts the rows within d, the row itself and the boundary included', () =>
  fc.assert(
    fc.asyncProperty(gridPoints(), fc.nat(4), fc.constantFrom(0, 0.5, 0.75, 1), async (rows, d, p) => {
      const counts = rows.map((row) => byDistance(rows, row).filter((n) => n.distance <= d).length);
      expect((await runOn(DBOutlierScore({ d }), rows)).scores).toEqual(counts.map((c) => 1 - c / rows.length));
      expect((await runOn(DBOutlierDetection({ d, p }), rows)).scores).toEqual(
        counts.map((count) => Number(count < Math.floor(rows.length * (1 - p)))),
      );
    }),
  ));

it.each([
  [DBOutlierDetection({ d: 1, p: 0.9 }), /none can be an outlier/],
  [DBOutlierDetection({ d: 1, p: 0.5 }), /Every row is an outlier/],
  [DBOutlierScore({ d: 1 }), /Raise -dbod\.d/],
  [DBOutlierScore({ d: 99 }), /Lower -dbod\.d/],
])('warns when the radius or share tells no rows apart (%#)', async (detector, warning) => {
  expect((await runOn(detector, [[0], [10], [20], [30]])).warnings).toEqual([expect.stringMatching(warning)]);
});
