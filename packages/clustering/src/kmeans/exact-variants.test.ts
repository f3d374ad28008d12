import { CosineDistance, ManhattanDistance } from '@kdd/distance';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FirstK } from '../initialization/first-k.js';
import { SphericalElkanKMeans, SphericalHamerlyKMeans, SphericalKMeans } from '../spherical/spherical-k-means.js';
import * as exact from './exact-variants.js';
import { KMeans } from './k-means.js';
import { blobs, fitTo, gridCases, textbook } from './test-support.js';

const initialization = FirstK();
const { KDTreeFilteringKMeans, KDTreePruningKMeans, LloydKMeans, YinYangKMeans } = exact;
const RUNS = { numRuns: 25 };

const variantsWith = (options: any): any[] => [
  ...[KMeans, ...Object.values(exact)].map((variant) => variant(options)),
  YinYangKMeans({ ...options, groups: 5 }),
  YinYangKMeans({ ...options, groups: options.k }),
  KDTreeFilteringKMeans({ ...options, split: 'MEDIAN', leafSize: 1 }),
  KDTreePruningKMeans({ ...options, split: 'MEAN' }),
];

it("gives the textbook's partition, with ties and duplicates, and far from the origin", () =>
  fc.assert(
    fc.asyncProperty(gridCases([2, 4, 1000]), fc.constantFrom(0, 1e9), async ({ points, k }, offset) => {
      const shifted = points.map((point) => point.map((value) => value + offset));
      const expected = textbook(shifted, k);
      for (const variant of variantsWith({ k, initialization })) {
        expect((await fitTo<any>(variant, shifted)).assignment, variant.definition.name).toEqual(expected);
      }
    }),
    RUNS,
  ));

it("gives Lloyd's very result on fractions, dense or sparse, with an outlier or an iteration limit", () =>
  fc.assert(
    fc.asyncProperty(
      gridCases([3, 9]),
      fc.record({ sparse: fc.boolean(), outlier: fc.constantFrom(1, 1e12), maxIterations: fc.constantFrom(0, 0, 3) }),
      async ({ points, k }, { sparse, outlier, maxIterations }) => {
        const scaled = points.map((point, id) => point.map((value) => value * 0.1 * (id === 9 ? outlier : 1)));
        const options = { k, initialization, maxIterations };
        const expected = await fitTo(LloydKMeans(options), scaled, { sparse });
        for (const variant of variantsWith(options)) {
          expect(await fitTo(variant, scaled, { sparse }), variant.definition.name).toMatchObject(expected);
        }
      },
    ),
    RUNS,
  ));

it("gives the textbook's partition for many centres of wide rows, which a kernel screens", () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 31, max: 70 }), fc.integer({ min: 16, max: 60 }), async (k, dimensions) => {
      const centres = [0, 5, 9].map((shift) => Array.from({ length: dimensions }, (_, j) => shift * (j % 3)));
      const points = blobs(centres, 130).map((point) => point.map(Math.round));
      const variant = exact.SimplifiedElkanKMeans({ k, initialization });
      expect((await fitTo<any>(variant, points)).assignment).toEqual(textbook(points, k));
    }),
    { numRuns: 8 },
  ));

it("gives the textbook's partition on sparse rows, also with features far from the origin", async () => {
  const points = blobs(
    [
      [1e9, 0, 0],
      [1e9, 3, 1],
    ],
    60,
  ).map(([x, y, z]) => [x, 0, Math.max(0, y), Math.max(0, z)]);
  for (const variant of variantsWith({ k: 9, initialization })) {
    expect((await fitTo<any>(variant, points, { sparse: true })).assignment).toEqual(textbook(points, 9));
  }
});

it('bounds any metric, and refuses other distances', async () => {
  const points = blobs(
    [
      [0, 0, 0],
      [4, 3, 1],
    ],
    80,
  );
  const distance = (a: readonly number[], b: readonly number[]) => a.reduce((s, x, j) => s + Math.abs(x - b[j]), 0);
  for (const variant of [KMeans, ...Object.values(exact)]) {
    const { name } = variant.definition;
    const create = () => variant({ k: 12, initialization, distance: ManhattanDistance() });
    if (name.includes('KDTree')) expect(create).toThrow('Euclidean distance only');
    else expect((await fitTo(create(), points)).assignment, name).toEqual(textbook(points, 12, { distance }));
    if (/Lloyd|KDTree|\.KMeans$/.test(name)) continue;
    expect(() => variant({ k: 2, distance: CosineDistance() })).toThrow('triangle inequality');
  }
});

it('gives the partition of spherical k-means with bounds on angles', () =>
  fc.assert(
    fc.asyncProperty(gridCases([1000]), fc.boolean(), async ({ points, k }, sparse) => {
      const rows = points.map((point) => [...point.map((value) => value - 400), 1]);
      const expected = await fitTo(SphericalKMeans({ k, initialization }), rows, { sparse });
      for (const variant of [SphericalElkanKMeans, SphericalHamerlyKMeans]) {
        const { assignment, objective } = await fitTo(variant({ k, initialization }), rows, { sparse });
        expect(assignment).toEqual(expected.assignment);
        expect(objective).toBeCloseTo(expected.objective, 5);
      }
    }),
    RUNS,
  ));

it.each([
  [100, 2, 3, 'LloydKMeans'],
  [3000, 2, 5, 'KDTreeFilteringKMeans'],
  [600, 10, 5, 'HamerlyKMeans'],
  [600, 10, 40, 'ShallotKMeans'],
  [200, 50, 5, 'SimplifiedElkanKMeans'],
])('clusters %i rows of %i features, k = %i, by %s', async (rows, dimensions, k, variant) => {
  const points = blobs([new Array(dimensions).fill(0)], rows);
  expect(await fitTo(KMeans({ k, initialization }), points)).toMatchObject({
    variant: `clustering.kmeans.${variant}`,
    assignment: textbook(points, k),
  });
});
