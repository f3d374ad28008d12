import { mean, sum } from '@kdd/core';
import { ManhattanDistance } from '@kdd/distance';
import { expect, it } from 'vitest';
import { holdsTo, neighbourLists, pairsOf } from '../../../../test/support/outliers.js';
import { byDistance, euclidean, runOn } from '../../../../test/support/points.js';
import { COF, INFLO, LDOF, LOCI, LOF, LoOP, SimplifiedLOF } from '../index.js';
import { erf } from './erf.js';

const ratios = (lists: { id: number }[][], density: number[]) =>
  lists.map((list, id) => (density[id] === Infinity ? 1 : mean(list.map((n) => density[n.id])) / density[id]));

it('computes LOF as defined, with ties and duplicates', () =>
  holdsTo(
    (k) => LOF({ k }),
    (rows, k) => {
      const { tied, kDistance } = neighbourLists(rows, k);
      const density = tied.map((list) => 1 / mean(list.map((n) => Math.max(n.distance, kDistance[n.id]))));
      return ratios(tied, density);
    },
  ));

it('counts the duplicates that make LOF infinite, and names the remedy', async () => {
  const { scores, warnings } = await runOn(LOF({ k: 2 }), [[0], [0], [0], [1]]);
  expect(scores).toEqual([1, 1, 1, Infinity]);
  expect(warnings).toEqual([expect.stringMatching(/^3 rows have 2 or more duplicates.*1 row near them.*-lof\.k/)]);
});

it('computes SimplifiedLOF', () =>
  holdsTo(
    (k) => SimplifiedLOF({ k }),
    (rows, k) => {
      const { tied } = neighbourLists(rows, k);
      const density = tied.map((list) => 1 / mean(list.map((n) => n.distance)));
      return ratios(tied, density);
    },
  ));

it.each([
  [0, 0],
  [1e-9, 1.1283791670955127e-9],
  [0.5, 0.5204998778130465],
  [2, 0.9953222650189527],
  [5, 0.9999999999984626],
  [Infinity, 1],
])('has the tabulated erf(%d)', (x, expected) => expect(erf(x)).toBeCloseTo(expected, 14));

it.each([undefined, 3])('computes LoOP with the reference k %s', (referenceK) =>
  holdsTo(
    (k) => LoOP({ k, referenceK, lambda: 3 }),
    (rows, k) => {
      const references = neighbourLists(rows, referenceK ?? k).exact;
      const pdist = references.map((list) => Math.sqrt(mean(list.map((n) => n.distance ** 2))));
      const plof = neighbourLists(rows, k).exact.map((list, id) =>
        pdist[id] === 0 ? 0 : pdist[id] / mean(list.map((n) => pdist[n.id])) - 1,
      );
      const clipped = plof.map((value) => (value > 1e-12 ? value : 0));
      const normaliser = 3 * Math.sqrt(mean(clipped.filter(Number.isFinite).map((value) => value ** 2)));
      return clipped.map((value) => value && erf(value / normaliser / Math.SQRT2));
    },
  ),
);

it('finds no outlier in an even grid, whatever the rounding', async () => {
  const square = [0, 0.1].flatMap((x) => [0.2, 0.3].map((y) => [x, y]));
  const line = Array.from({ length: 12 }, (_, i) => [i / 10]);
  expect((await runOn(LoOP({ k: 3 }), square)).scores).toEqual(square.map(() => 0));
  expect((await runOn(LoOP({ k: 1 }), line)).scores).toEqual(line.map(() => 0));
});

it("takes LoOP's densities from the reference distance", async () => {
  // In Manhattan terms the nearest are 1, 1, 7 and 2 away, so the factors are 0, 0, 6 and 1.
  const rows = [
    [0, 0],
    [1, 0],
    [4, 4],
    [-2, 0],
  ];
  const { scores } = await runOn(LoOP({ k: 1, referenceDistance: ManhattanDistance() }), rows);
  const normaliser = 2 * Math.sqrt((6 ** 2 + 1 ** 2) / 4) * Math.SQRT2;
  expect(scores).toEqual([0, 0, expect.closeTo(erf(6 / normaliser), 12), expect.closeTo(erf(1 / normaliser), 12)]);
});

it('computes LDOF', () =>
  holdsTo(
    (k) => LDOF({ k }),
    (rows, k) =>
      neighbourLists(rows, k).tied.map((list) => {
        const inner = mean(pairsOf(list).map(([a, b]) => euclidean(rows[a.id], rows[b.id])));
        return inner === 0 ? 1 : mean(list.map((n) => n.distance)) / inner;
      }),
    { leastK: 2 },
  ));

it.each([0.5, 1, 2])('computes INFLO with m = %d', (m) =>
  holdsTo(
    (k) => INFLO({ k, m }),
    (rows, k) => {
      const { tied, kDistance } = neighbourLists(rows, k);
      const near = tied.map((list) => list.map((n) => n.id));
      return near.map((own, id) => {
        const reverse = [...rows.keys()].filter((other) => near[other].includes(id));
        const mutual = own.filter((other) => reverse.includes(other));
        if (kDistance[id] === 0 || 1 + mutual.length >= m * (own.length + 1)) return 1;
        return kDistance[id] * mean([...new Set([...own, ...reverse])].map((other) => 1 / kDistance[other]));
      });
    },
  ),
);

it('computes COF', () =>
  holdsTo(
    (k) => COF({ k }),
    (rows, k) => {
      const { tied } = neighbourLists(rows, k);
      const chains = tied.map((list, id) => {
        const [tree, outside] = [[id], list.map((n) => n.id)];
        const weighted = list.map(() => {
          const gaps = outside.map((other) => Math.min(...tree.map((member) => euclidean(rows[member], rows[other]))));
          tree.push(...outside.splice(gaps.indexOf(Math.min(...gaps)), 1));
          return gaps.length * Math.min(...gaps);
        });
        return sum(weighted) / sum(list.map((_, rank) => rank + 1));
      });
      return tied.map((list, id) =>
        chains[id] === 0 ? 1 : ((k + 1) * chains[id]) / k / mean(list.map((n) => chains[n.id])),
      );
    },
  ));

it.each([0.5, 0.25, 1])('computes LOCI with alpha = %d', (alpha) =>
  holdsTo(
    (k) => LOCI({ rmax: 3 * k, nmin: k, alpha }),
    (rows, k) => {
      const all = rows.map((row) => byDistance(rows, row));
      const within = (id: number, radius: number) => all[id].filter((n) => n.distance <= radius);
      return all.map((own, id) => {
        if (within(id, 3 * k).length < k) return Infinity;
        const radii = [...new Set(own.flatMap((n) => [n.distance, n.distance / alpha]))];
        const deviations = radii
          .filter((radius) => radius <= 3 * k && within(id, radius).length >= k)
          .map((radius) => {
            const counts = within(id, radius).map((n) => within(n.id, alpha * radius).length);
            const average = mean(counts);
            const deviation = Math.sqrt(mean(counts.map((count) => (count - average) ** 2)));
            return deviation === 0 ? 0 : (average - within(id, alpha * radius).length) / deviation;
          });
        return Math.max(0, ...deviations);
      });
    },
  ),
);

it('says how many rows LOCI cannot judge', async () => {
  const { scores, warnings } = await runOn(LOCI({ rmax: 2, nmin: 2 }), [[0], [1], [9]]);
  expect(scores).toEqual([0, 0, Infinity]);
  expect(warnings).toEqual([expect.stringMatching(/1 row Infinity.*-loci\.rmax/)]);
});
