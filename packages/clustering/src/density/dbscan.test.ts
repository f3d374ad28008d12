import fc from 'fast-check';
import { expect, it } from 'vitest';
import { euclidean, gridPoints, runOn } from '../../../../test/support/points.js';
import { DBSCAN } from './dbscan.js';

/** The paper's procedure: clusters in row order, each finished before the next. */
function textbook(rows: number[][], epsilon: number, minPts: number): number[] {
  const around = (id: number) => [...rows.keys()].filter((other) => euclidean(rows[id], rows[other]) <= epsilon);
  const labels = rows.map(() => -1);
  let cluster = 0;
  for (const start of rows.keys()) {
    if (labels[start] >= 0 || around(start).length < minPts) continue;
    const seeds = new Set([start]);
    for (const id of seeds) {
      if (labels[id] < 0) labels[id] = cluster;
      if (around(id).length >= minPts) for (const other of around(id)) seeds.add(other);
    }
    cluster++;
  }
  return labels;
}

it("labels as the paper's procedure does, shared border points included", () =>
  fc.assert(
    fc.asyncProperty(
      gridPoints(1, 7),
      fc.constantFrom(0, 1, 1.5, 2),
      fc.integer({ min: 1, max: 5 }),
      async (rows, epsilon, minPts) => {
        expect((await runOn(DBSCAN({ epsilon, minPts }), rows)).assignment).toEqual(textbook(rows, epsilon, minPts));
      },
    ),
    { numRuns: 300 },
  ));

it('warns when all is noise or one cluster, and not otherwise', async () => {
  const warningsAt = async (epsilon: number, minPts = 2) =>
    (await runOn(DBSCAN({ epsilon, minPts }), [[0], [1], [10], [11]])).warnings;
  expect(await warningsAt(0.5)).toEqual([expect.stringContaining('larger -dbscan.epsilon')]);
  expect(await warningsAt(1)).toEqual([]);
  expect(await warningsAt(20)).toEqual([expect.stringContaining('single cluster')]);
  expect(await warningsAt(20, 5)).toEqual([expect.stringContaining('there are 4 objects')]);
});

it('takes an epsilon that spans 100,000 rows, whose neighbourhoods would fill 40 GB', async () => {
  const rows = Array.from({ length: 100_000 }, (_, i) => [i]);
  expect((await runOn(DBSCAN({ epsilon: 1e6, minPts: 5 }), rows)).clusters).toEqual([{ size: 100_000 }]);
});
