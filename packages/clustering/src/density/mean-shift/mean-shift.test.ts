import { createRandom, sum } from '@kdd/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { euclidean, runOn } from '../../../../../test/support/points.js';
import { defineDensityKernel, densityKernels } from './kernels.js';
import { NaiveMeanShiftClustering } from './mean-shift.js';

function modeOf(start: number[], rows: number[][], weigh: (distance: number) => number): number[] {
  let position = start;
  for (let step = 0, moved = 1; step < 1000 && moved > 1e-10; step++) {
    const weights = rows.map((row) => weigh(euclidean(position, row)));
    const mean = [0, 1].map((j) => sum(rows.map((row, id) => weights[id] * row[j])) / sum(weights));
    [moved, position] = [euclidean(position, mean), mean];
  }
  return position;
}

function scatter(seed: number, length: number): number[][] {
  const random = createRandom(seed);
  return Array.from({ length }, () => [10 * random.float(), 10 * random.float()]);
}

it('takes each row to the mode that a plain climb reaches, under every kernel', () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.constantFrom(20, 40, 140),
      fc.constantFrom(...densityKernels),
      async (seed, size, Kernel) => {
        const [rows, kernel, bandwidth] = [scatter(seed, size), Kernel(), 1.5];
        const { assignment, clusters } = await runOn(NaiveMeanShiftClustering({ bandwidth, kernel }), rows);
        const weigh = (distance: number) => (distance <= bandwidth ? kernel.density(distance / bandwidth) : 0);
        rows.forEach((row, id) => {
          const alone = rows.filter((other) => euclidean(row, other) <= bandwidth).length === 1;
          expect(assignment[id] === -1).toBe(alone);
          if (!alone) expect(euclidean(clusters[assignment[id]].mean, modeOf(row, rows, weigh))).toBeLessThan(0.005);
        });
        const means = clusters.map(({ mean }: any) => mean);
        for (const mean of means)
          expect(means.filter((other: number[]) => euclidean(mean, other) < 1e-3)).toHaveLength(1);
      },
    ),
    { numRuns: 16 },
  ));

it('has kernels that are densities, with the known variances', () => {
  const steps = Array.from({ length: 8000 }, (_, i) => (i + 0.5) / 1000);
  const moments = (power: number) =>
    densityKernels.map((Kernel) => sum(steps.map((u) => u ** power * Kernel().density(u))) / 500);
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 5));
  expect(moments(0)).toEqual(near(Array<number>(8).fill(1)));
  expect(moments(2)).toEqual(near([1 / 5, 1 / 7, 1 / 9, 35 / 243, 1 / 6, 1 / 3, 1 - 8 / Math.PI ** 2, 1]));
});

it("takes a plugin's kernel, and converges far from the origin", async () => {
  const Flat = defineDensityKernel({ name: 'Flat', summary: 'Weighs all alike.', shape: () => () => 1 });
  const rows = [0, 1, 2, 10, 11, 50].map((x) => [1e12 + x]);
  expect(await runOn(NaiveMeanShiftClustering({ bandwidth: 3, kernel: Flat() }), rows)).toMatchObject({
    assignment: [0, 0, 0, 1, 1, -1],
    clusters: [{ mean: [1e12 + 1] }, { mean: [1e12 + 10.5] }],
    stopReason: 'converged',
    warnings: [],
  });
});

it('warns when all is noise or one cluster', async () => {
  const warningsAt = async (bandwidth: number) =>
    (await runOn(NaiveMeanShiftClustering({ bandwidth }), [[0], [1], [3]])).warnings;
  expect(await warningsAt(0.1)).toEqual([expect.stringContaining('only noise')]);
  expect(await warningsAt(50)).toEqual([expect.stringContaining('single cluster')]);
});
