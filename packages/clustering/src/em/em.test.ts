import { determinant } from 'ml-matrix';
import { expect, it } from 'vitest';
import { runOn } from '../../../../test/support/points.js';
import { FirstK, Predefined } from '../initialization/index.js';
import {
  DiagonalGaussianModelFactory as Diagonal,
  EM,
  MultivariateGaussianModelFactory as Full,
  SphericalGaussianModelFactory as Spherical,
} from './index.js';

const rows = Array.from({ length: 150 }, (_, i) => [
  (i % 3) * 2 + Math.sin(i * 1.7),
  (i % 3) + Math.cos(i * 0.9) * (1 + (i % 3)) + Math.sin(i * 1.7),
  Math.sin(i * i),
]);
const apart = rows.map(([x, y, z], i) => [x + 30 * (i % 3), y, z]);
const groups = rows.map((_, i) => i % 3);
const fit = (data: number[][], options = {}) => runOn(EM({ k: 3, initialization: FirstK(), ...options }), data);
const MODELS = [Full(), Diagonal(), Spherical()];

// scikit-learn's, after 12 rounds from the same start.
it.each([
  [
    Full(),
    -4.576531931971811,
    1518.268003120335,
    0.30617059873741803,
    1.3926466206565133,
    0.03408778357261738,
    1.2336759597835922e-9,
  ],
  [
    Diagonal(),
    -4.759463227646979,
    1528.0516741760187,
    0.2750697358424194,
    1.8486454955547023,
    0.05703245563402026,
    9.177569924893285e-5,
  ],
  [
    Spherical(),
    -4.970970969180606,
    1561.4401848715295,
    0.2678264085348444,
    3.4590269208229913,
    0.965044893591929,
    0.00038195042480754227,
  ],
])('fits model %# as scikit-learn does', async (model, ...expected) => {
  const { objective, bic, clusters, probabilities, stopReason } = await fit(rows, {
    model,
    maxIterations: 12,
    soft: true,
  });
  const { weight, mean, covariance, variances } = clusters[1];
  expect([objective, bic, weight, mean[1], (covariance?.[2] ?? variances)[2], probabilities[4][1]]).toEqual(
    expected.map((value) => expect.closeTo(value, 9)),
  );
  expect(stopReason).toBe('iteration-limit');
});

it('finds the covariance and likelihood of many features by their definitions', async () => {
  const wide = Array.from({ length: 251 }, (_, i) => Array.from({ length: 11 }, (_, j) => Math.sin(i * i * (j + 1))));
  const average = (of: (row: number[]) => number) => wide.reduce((total, row) => total + of(row), 0) / wide.length;
  const { clusters, objective } = await fit(wide, { k: 1 });
  const mean = wide[0].map((_, j) => average((row) => row[j]));
  const covariance = mean.map((a, i) => mean.map((b, j) => average((row) => (row[i] - a) * (row[j] - b))));
  expect(clusters[0].covariance.flat()).toEqual(covariance.flat().map((value) => expect.closeTo(value, 12)));
  // At the optimum, the mean squared Mahalanobis distance is the number of features.
  expect(objective).toBeCloseTo(-(11 * (1 + Math.log(2 * Math.PI)) + Math.log(determinant(covariance))) / 2, 10);
});

it('finds groups from its default start that the covariance of all rows would hide', async () => {
  const { assignment } = await runOn(EM({ k: 3 }), apart);
  expect(assignment).toEqual(groups.map((group) => assignment[group]));
  expect(new Set(assignment).size).toBe(3);
});

it.each(MODELS)('does not mind the origin or the unit, with $shape Gaussians', async (model) => {
  const { assignment } = await fit(rows, { model, maxIterations: 20 });
  for (const move of [(x: number) => x + 1e9, (x: number) => x * 1e-60, (x: number) => x * 1e60]) {
    const moved = rows.map((row) => row.map(move));
    expect(await fit(moved, { model, maxIterations: 20 })).toMatchObject({ assignment, warnings: [] });
  }
});

it.each(MODELS)('takes constant and repeated columns, with $shape Gaussians', async (model) => {
  const widen = ([x, y]: number[]) => [7.1, x, y, 2 * x];
  const initialization = Predefined({ means: [0, 32, 64].map((x) => widen([x, 1])) });
  const result = await fit(apart.map(widen), { model, initialization });
  expect(result).toMatchObject({ assignment: groups, stopReason: 'threshold' });
  expect(result.objective).toSatisfy(Number.isFinite);
  expect(result.warnings).toEqual(model.shape === 'spherical' ? [] : [expect.stringContaining('singular')]);
});

it.each(MODELS)('keeps a far-off row from blurring the other $shape Gaussians', async (model) => {
  const near = apart.filter((_, i) => i % 3 === 0);
  const { clusters } = await fit([[1e12, -1e12, 0], ...near], { model, k: 2 });
  const [{ covariance, variances }] = (await fit(near, { model, k: 1 })).clusters;
  expect(clusters.map(({ size }) => size)).toEqual([1, 50]);
  expect(clusters[1].covariance?.flat() ?? clusters[1].variances).toEqual(
    (covariance?.flat() ?? variances).map((value) => expect.closeTo(value, 9)),
  );
});

it('gives a component without rows weight 0, and warns', async () => {
  const means = [
    [0, 0, 0],
    [1e6, 0, 0],
  ];
  const result = await fit(rows, { k: 2, initialization: Predefined({ means }) });
  expect(result.clusters[1]).toMatchObject({ size: 0, weight: 0, mean: means[1] });
  expect(result.warnings).toEqual([expect.stringContaining('No row is likeliest in cluster 1')]);
});

it('ends without a threshold, and on one row', async () => {
  expect(
    (
      await fit(
        rows.map(([x, y]) => [x, y, x + y]),
        { delta: 0 },
      )
    ).stopReason,
  ).toBe('threshold');
  expect((await fit([[1, 2]], { k: 1 })).clusters[0].mean).toEqual([1, 2]);
});

it('estimates from whole rows when hard', async () => {
  const { clusters } = await fit(rows, { hard: true });
  expect(clusters.map(({ weight }) => weight)).toEqual(clusters.map(({ size }) => size / 150));
});

it("applies Fraley and Raftery's prior", async () => {
  // The prior's scale is the variance, 1; the scatter is 2; and they are shared among 2 + 2 d + 4 rows.
  expect((await fit([[0], [2]], { k: 1, prior: 1 })).clusters[0].covariance).toEqual([[3 / 8]]);
});

it('refuses too few distinct rows, and too many covariances', async () => {
  await expect(fit([[1], [1], [2]])).rejects.toThrow('only 2 distinct rows');
  await expect(fit([new Array(5000).fill(1)], { k: 1 })).rejects.toThrow('-em.model diagonal');
});
