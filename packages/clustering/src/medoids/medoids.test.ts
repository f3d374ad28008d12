import { CosineDistance, ManhattanDistance } from '@kdd/distance';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gridPoints, runOn } from '../../../../test/support/points.js';
import { FirstK, LAB, Predefined } from '../initialization/index.js';
import { CLARA, FasterPAM, FastPAM1, PAM } from './index.js';

const distance = ManhattanDistance();
const costOf = (rows: number[][], medoids: number[]) =>
  rows.reduce(
    (total, [x, y]) => total + Math.min(...medoids.map((m) => Math.abs(x - rows[m][0]) + Math.abs(y - rows[m][1]))),
    0,
  );
const cheapest = (rows: number[][], choices: number[][]) =>
  choices.reduce((best, choice) => (costOf(rows, choice) < costOf(rows, best) ? choice : best));
const swapsOf = (rows: number[][], medoids: number[]) =>
  rows.flatMap((_, id) => medoids.map((_, cluster) => medoids.with(cluster, id)));
const medoidsOf = (result: any): number[] => result.clusters.map(({ medoidRow }) => medoidRow);

/** BUILD and SWAP, with every cost computed afresh. */
function textbook(rows: number[][], k: number): number[] {
  let medoids: number[] = [];
  while (medoids.length < k)
    medoids = cheapest(
      rows,
      rows.map((_, id) => [...medoids, id]),
    );
  for (;;) {
    const next = cheapest(rows, [medoids, ...swapsOf(rows, medoids)]);
    if (next === medoids) return medoids;
    medoids = next;
  }
}

const problems = fc
  .tuple(gridPoints(1, 9), fc.integer({ min: 1, max: 5 }))
  .filter(([rows, k]) => new Set(rows.map(String)).size >= k);

it("finds the textbook's medoids, ties included, as do FastPAM1 and CLARA on all rows", () =>
  fc.assert(
    fc.asyncProperty(problems, async ([rows, k]) => {
      const medoids = textbook(rows, k);
      for (const algorithm of [
        PAM({ k, distance }),
        FastPAM1({ k, distance }),
        CLARA({ k, distance, sampleSize: 1 }),
      ]) {
        const result = await runOn(algorithm, rows);
        expect([medoidsOf(result), result.objective]).toEqual([medoids, costOf(rows, medoids)]);
      }
    }),
    { numRuns: 60 },
  ));

it('leaves FasterPAM no swap that improves, from any start', () =>
  fc.assert(
    fc.asyncProperty(problems, fc.constantFrom(FirstK(), LAB(), undefined), async ([rows, k], initialization) => {
      const result = await runOn(FasterPAM({ k, distance, initialization }), rows);
      expect(costOf(rows, cheapest(rows, swapsOf(rows, medoidsOf(result))))).toBe(result.objective);
      expect(result.warnings).toEqual([]);
    }),
  ));

it('says when the passes ran out', async () => {
  const rows = [0, 1, 2, 10, 11, 12, 20, 21, 22].map((x) => [x]);
  const result = await runOn(PAM({ k: 3, initialization: FirstK(), maxIterations: 1 }), rows);
  expect(result).toMatchObject({ iterations: 1, stopReason: 'iteration-limit' });
});

it('refuses a matrix that is too large, and CLARA takes those rows', async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => [(i % 3) * 10 + Math.sin(i)]);
  await expect(runOn(PAM({ k: 3 }), rows)).rejects.toThrow(/7\.2 GB.*CLARA/);
  expect((await runOn(CLARA({ k: 3 }), rows)).clusters.map(({ size }) => size)).toEqual([10_000, 10_000, 10_000]);
});

it('leaves out an all-zero row under the cosine', async () => {
  const result = await runOn(PAM({ k: 2, distance: CosineDistance() }), [
    [0, 0],
    [1, 0],
    [2, 0],
    [0, 3],
  ]);
  expect(result).toMatchObject({ assignment: [null, 0, 0, 1], warnings: [expect.any(String)] });
  expect(medoidsOf(result)).toEqual([1, 3]);
});

it('refuses what cannot give k medoids', async () => {
  const rows = [[1], [1], [2]];
  await expect(runOn(PAM({ k: 3 }), rows)).rejects.toThrow('only 2 distinct rows');
  await expect(runOn(PAM({ k: 1, initialization: Predefined({ means: [[0]] }) }), rows)).rejects.toThrow('BUILD');
  await expect(runOn(CLARA({ k: 2, sampleSize: 0.3 }), rows)).rejects.toThrow('-clara.samplesize');
});
