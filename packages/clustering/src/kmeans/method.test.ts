import { CosineDistance } from '@kdd/distance';
import { expect, it } from 'vitest';
import { defineInitialization, FirstK, KMeansPlusPlus, Predefined, RandomlyChosen } from '../initialization/index.js';
import { randomMethods } from '../initialization/random-methods.js';
import { Ellipsoidal } from '../spherical/ellipsoidal.js';
import { SphericalElkanKMeans, SphericalHamerlyKMeans, SphericalKMeans } from '../spherical/spherical-k-means.js';
import { defineKMeans, ElkanKMeans, KMeans, kMeansComponents, KMeansMinusMinus, SortMeans } from './index.js';
import { blobs, fitTo, textbook } from './test-support.js';

const variants = kMeansComponents.map((factory): [string, any] => [factory.definition.name, factory]);
const points = blobs(
  [
    [1, 9],
    [5, 5],
    [9, 1],
  ],
  40,
);

it.each(variants)('%s refuses a k above the distinct rows', async (name, variant) => {
  const options = name.endsWith('XMeans') ? { k: 3, minK: 3 } : { k: 3 };
  await expect(fitTo(variant(options), [[1], [1], [2], [2]])).rejects.toThrow('is 3, but the data has only 2 distinct');
});

it.each(variants)('%s goes on from the batch before, also with one row', async (_name, variant) => {
  const algorithm = variant(variant === KMeansMinusMinus ? { k: 3, outliers: 0 } : { k: 3 });
  const far = blobs(
    [
      [0, 90],
      [0, 0],
      [200, 0],
    ],
    20,
  );
  const previous = await fitTo<any>(algorithm, far, { featureNames: ['x', 'y'] });
  const swapped = far.map(([x, y]) => [y, 0, x]).reverse();
  const next = await fitTo<any>(algorithm, swapped, { featureNames: ['y', 'new', 'x'], previous });
  expect(next.assignment).toEqual(previous.assignment.toReversed());
  const single = await fitTo<any>(algorithm, [far[1]], { featureNames: ['x', 'y'], previous });
  expect(single.assignment).toEqual([previous.assignment[1]]);
});

it('predicts the training rows as it fitted them', async () => {
  const factories: any[] = [
    ...kMeansComponents,
    Ellipsoidal,
    SphericalKMeans,
    SphericalElkanKMeans,
    SphericalHamerlyKMeans,
  ];
  const algorithms = factories
    .filter(({ definition }) => !definition.name.includes('SameSize'))
    .map((variant) => variant({ k: 5 }));
  for (const algorithm of [...algorithms, KMeansMinusMinus({ k: 5, noiseCluster: true })]) {
    const fit = await fitTo<any>(algorithm, points);
    const predicted = await fitTo<any>(algorithm, points, { fit });
    expect(predicted.assignment, algorithm.definition.name).toEqual(fit.assignment);
    expect(predicted.objective).toBeCloseTo(fit.objective, 8);
  }
});

it('reports means, the squared error and why it stopped', async () => {
  const rows = [[0], [1], [10], [11]];
  expect(await fitTo(KMeans({ k: 2, initialization: FirstK() }), rows)).toMatchObject({
    clusters: [
      { size: 2, mean: [0.5], squaredError: 0.5 },
      { size: 2, mean: [10.5], squaredError: 0.5 },
    ],
    objective: 1,
    iterations: 3,
    stopReason: 'converged',
    variant: 'clustering.kmeans.LloydKMeans',
  });
  const limited = await fitTo(KMeans({ k: 2, initialization: FirstK(), maxIterations: 1 }), rows);
  expect(limited).toMatchObject({ objective: 181, iterations: 1, stopReason: 'iteration-limit' });
});

it('names the top features of sparse clusters', async () => {
  const setting = { sparse: true, featureNames: ['a', 'b', 'c'] };
  const { clusters } = await fitTo(
    KMeans({ k: 1 }),
    [
      [1, 0, 0],
      [0, 0, -4],
    ],
    setting,
  );
  expect(clusters[0].topFeatures).toEqual(['c', 'a']);
});

it('keeps the centre of an empty cluster, and warns', async () => {
  const result = await fitTo(KMeans({ k: 2, initialization: Predefined({ means: [[0], [99]] }) }), [[1], [3]]);
  expect(result.clusters).toMatchObject([{ mean: [2] }, { size: 0, mean: [99] }]);
  expect(result.warnings).toEqual([expect.stringContaining('No row is in cluster 1')]);
});

it('leaves all-zero rows out under the cosine', async () => {
  const result = await fitTo(KMeans({ k: 2, initialization: FirstK(), distance: CosineDistance() }), [
    [1, 0],
    [0, 0],
    [0, 2],
    [9, 1],
  ]);
  expect(result).toMatchObject({ assignment: [0, null, 1, 0], warnings: [expect.stringContaining('1 empty row')] });
});

it('refuses values that cannot be squared, and tables that would not fit', async () => {
  await expect(fitTo(KMeans({ k: 1 }), [[1], [1e200]])).rejects.toThrow('too large to square');
  await expect(fitTo(KMeans({ k: 1 }), [[0], [1e-200]])).rejects.toThrow('too small to square');
  const line = Array.from({ length: 17_000 }, (_, id) => [id]);
  for (const variant of [ElkanKMeans, SortMeans]) {
    await expect(fitTo(variant({ k: 17_000, initialization: FirstK() }), line)).rejects.toThrow(
      'Use -algorithm kmeans',
    );
  }
});

it('keeps the best of its restarts', async () => {
  const objectiveOf = async (restarts: number) =>
    (await fitTo(KMeans({ k: 9, restarts, initialization: RandomlyChosen({ seed: 4 }) }), points)).objective;
  expect(await objectiveOf(20)).toBeLessThan(await objectiveOf(1));
});

it.each([2, 40])('draws k-means++ as it would with every distance worked out, in %i dimensions', async (dimensions) => {
  const plain = defineInitialization({
    name: 'Plain',
    summary: '',
    choose: (_, context) => randomMethods.KMeansPlusPlus(context),
  });
  const rows = blobs(
    [0, 3, 9].map((value) => Array<number>(dimensions).fill(value)),
    70,
  );
  const startOf = async (initialization: any) =>
    (await fitTo(KMeans({ k: 12, maxIterations: 1, initialization }), rows)).clusters;
  expect(await startOf(KMeansPlusPlus())).toEqual(await startOf(plain()));
});

it("runs a plugin's step, and stops one that goes round in circles", async () => {
  const define = (choose: (run: any, id: number, own: number) => number) =>
    defineKMeans({
      name: 'Mine',
      summary: '',
      step: (run) => ({ assign: () => run.assignEach((id, own) => choose(run, id, own)) }),
    });
  const plain = define((run, id) => run.probe.nearest(id));
  expect((await fitTo(plain({ k: 4, initialization: FirstK() }), points)).assignment).toEqual(textbook(points, 4));
  const restless = define((_run, id, own) => (own < 0 ? id % 2 : 1 - own));
  expect((await fitTo(restless({ k: 2 }), points)).stopReason).toBe('threshold');
});
