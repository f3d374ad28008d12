import fc from 'fast-check';
import { expect, it } from 'vitest';
import { byDistance, gridPoints, runOn } from '../../../../test/support/points.js';
import { SNNClustering } from './snn.js';

function bruteForce(rows: number[][], { k, epsilon, minPts }: { k: number; epsilon: number; minPts: number }) {
  const lists = rows.map((row) =>
    byDistance(rows, row)
      .slice(0, k)
      .map(({ id }) => id),
  );
  const around = lists.map((list) =>
    [...rows.keys()].filter((other) => lists[other].filter((id) => list.includes(id)).length >= epsilon),
  );
  const claimed = new Set<number>();
  const clusters = [...rows.keys()].map((start) => {
    if (claimed.has(start) || around[start].length < minPts) return [];
    const reached = new Set([start]);
    for (const id of reached) if (around[id].length >= minPts) around[id].forEach((other) => reached.add(other));
    return [...reached].filter((id) => !claimed.has(id) && claimed.add(id));
  });
  const kept = clusters.filter((members) => members.length >= minPts);
  return rows.map((_, id) => kept.findIndex((members) => members.includes(id)));
}

it('labels as comparing every pair of lists does', () =>
  fc.assert(
    fc.asyncProperty(
      gridPoints(8, 9),
      fc.integer({ min: 1, max: 8 }),
      fc.nat(3),
      fc.integer({ min: 1, max: 6 }),
      async (rows, k, slack, minPts) => {
        const options = { k, epsilon: Math.max(1, k - slack), minPts };
        expect((await runOn(SNNClustering(options), rows)).assignment).toEqual(bruteForce(rows, options));
      },
    ),
    { numRuns: 300 },
  ));

it('warns when all is noise or one cluster', async () => {
  const warningsAt = async (k: number) =>
    (await runOn(SNNClustering({ k, epsilon: 1, minPts: 2 }), [[0], [1], [10], [11]])).warnings;
  expect(await warningsAt(1)).toEqual([expect.stringContaining('only noise')]);
  expect(await warningsAt(2)).toEqual([]);
  expect(await warningsAt(3)).toEqual([expect.stringContaining('single cluster')]);
});
