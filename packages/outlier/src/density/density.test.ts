import { createBundle, createRunContext, sum, toSparse } from '@kdd/core';
import { Database } from '@kdd/database';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectScores, holdsTo } from '../../../../test/support/outliers.js';
import { denseColumn, gridPoints, runOn } from '../../../../test/support/points.js';
import { HBOS, IsolationForest } from '../index.js';

it('scores a worked example of HBOS', async () => {
  // The first column's bins hold 4, 1 and 1 rows, and the second's 2, 0 and 4.
  const rows = [
    [0, 0],
    [1, 1],
    [1, 9],
    [2, 8],
    [3, 7],
    [9, 9],
  ];
  expectScores((await runOn(HBOS({ bins: 3 }), rows)).scores, [2, 2, 1, 1, 4, 4].map(Math.log));
});

it('computes HBOS as defined', () =>
  holdsTo(
    (bins) => HBOS({ bins }),
    (rows, bins) => {
      const rarities = [0, 1].map((feature) => {
        const values = rows.map((row) => row[feature]);
        const [least, most] = [Math.min(...values), Math.max(...values)];
        const binOf = values.map((value) =>
          Math.min(bins - 1, Math.floor(((value - least) * bins) / (most - least || 1))),
        );
        const heights = binOf.map((bin) => binOf.filter((other) => other === bin).length);
        return heights.map((height) => Math.log(Math.max(...heights) / height));
      });
      return rows.map((_, id) => rarities[0][id] + rarities[1][id]);
    },
    { leastK: 2 },
  ));

const usualPath = (n: number) => (n <= 2 ? n - 1 : 2 * (Math.log(n - 1) + 0.5772156649) - (2 * (n - 1)) / n);

/** The exact expectation of a row's path length: every cut, weighted by its chance. */
function expectedPath(row: number[], rows: number[][], levels: number): number {
  const valuesOf = (feature: number) => [...new Set(rows.map((other) => other[feature]))].sort((a, b) => a - b);
  const varying = [0, 1].filter((feature) => valuesOf(feature).length > 1);
  if (levels === 0 || varying.length === 0) return usualPath(rows.length);
  const weighted = varying.flatMap((feature) => {
    const values = valuesOf(feature);
    return values.slice(1).map((above, gap) => {
      const side = rows.filter((other) => other[feature] >= above === row[feature] >= above);
      const chance = (above - values[gap]) / (values[values.length - 1] - values[0]) / varying.length;
      return chance * expectedPath(row, side, levels - 1);
    });
  });
  return 1 + sum(weighted);
}

it('approaches the exact expectation of an isolation forest', () =>
  fc.assert(
    fc.asyncProperty(gridPoints(3, 9), async (points) => {
      const rows = points.slice(0, 8);
      const levels = Math.ceil(Math.log2(rows.length));
      const expected = rows.map((row) => 2 ** (-expectedPath(row, rows, levels) / usualPath(rows.length)));
      expectScores((await runOn(IsolationForest({ trees: 1500 }), rows)).scores, expected, 0.03);
    }),
    { numRuns: 6 },
  ));

it('grows other trees from another seed, and the same from the same', async () => {
  const scoresWith = async (seed: number) => (await runOn(IsolationForest({ seed }), [[0], [1], [3], [9]])).scores;
  expect(await scoresWith(1)).toEqual(await scoresWith(1));
  expect(await scoresWith(1)).not.toEqual(await scoresWith(2));
});

const detectors = [HBOS(), IsolationForest({ trees: 5, sampleSize: 8 })];

it.each(detectors)('scores sparse data as it does dense ($definition.name)', (detector) =>
  fc.assert(
    fc.asyncProperty(gridPoints(2, 3), async (points) => {
      const rows = points.map(([x, y]) => [x - 1, 0, y]);
      const database = new Database(createBundle(toSparse(denseColumn(rows)), { name: 'sparse', format: 'test' }));
      const { scores } = await detector.run({ ...createRunContext(), database, relation: database.relation });
      expect(scores).toEqual((await runOn(detector, rows)).scores);
    }),
    { numRuns: 30 },
  ),
);

it.each(detectors)('takes the largest numbers and refuses NaN ($definition.name)', async (detector) => {
  expect((await runOn(detector, [[-1.7e308], [1.6e308], [1.65e308], [1.7e308]])).ranks[0]).toBe(1);
  await expect(runOn(detector, [[0], [NaN], [1]])).rejects.toThrow(/row 2 is NaN/);
});
