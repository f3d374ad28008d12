import { createRunContext, sum } from '@kdd/core';
import { CosineDistance, ManhattanDistance } from '@kdd/distance';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { denseColumn } from '../../../../test/support/points.js';
import { DBSCAN } from '../density/dbscan.js';
import { FirstK } from '../initialization/first-k.js';
import { Predefined } from '../initialization/predefined.js';
import { SphericalElkanKMeans, SphericalHamerlyKMeans, SphericalKMeans } from '../spherical/spherical-k-means.js';
import { BetulaLloydKMeans, summarise } from './betula.js';
import { BisectingKMeans } from './bisecting.js';
import { HamerlyKMeans, LloydKMeans } from './exact-variants.js';
import * as variants from './other-variants.js';
import {
  blobs,
  errorOf,
  fitTo,
  gridCases,
  inCluster,
  meanOf,
  nearestOf,
  squared,
  textbook,
  type Case,
  type Points,
} from './test-support.js';
import { XMeans } from './x-means.js';

const initialization = FirstK();
const forAll = (check: (example: Case, sparse: boolean) => Promise<void>, sides = [1e6]) =>
  fc.assert(fc.asyncProperty(gridCases(sides), fc.boolean(), check), { numRuns: 15 });
const FIVE = [
  [0, 0],
  [30, 0],
  [0, 50],
  [70, 60],
  [100, 0],
];
const partitionOf = (labels: readonly (number | null)[]) => labels.map((label) => labels.indexOf(label));

it('MacQueen updates the means after each move', () =>
  forAll(async ({ points, k }, sparse) => {
    const centres = points.slice(0, k);
    const labels = points.map(() => -1);
    for (let before = ''; before !== labels.join();) {
      before = labels.join();
      points.forEach((point, id) => {
        const changed = [labels[id], (labels[id] = nearestOf(point, centres))];
        for (const c of changed) if (c >= 0 && labels.includes(c)) centres[c] = meanOf(inCluster(points, labels, c));
      });
    }
    expect((await fitTo(variants.MacQueenKMeans({ k, initialization }), points, { sparse })).assignment).toEqual(
      labels,
    );
  }));

it('Hartigan-Wong ends where no single move lowers the squared error', () =>
  forAll(
    async ({ points: all, k }, sparse) => {
      const points = all.slice(0, 30);
      const options = { k: Math.min(k, 4, new Set(points.map(String)).size) };
      const { assignment, objective } = await fitTo(variants.HartiganWongKMeans(options), points, { sparse });
      const totalOf = (labels: typeof assignment) =>
        sum([0, 1, 2, 3].map((c) => errorOf(inCluster(points, labels, c))));
      const least = Math.min(
        ...points.flatMap((_, id) => [...Array(options.k).keys()].map((c) => totalOf(assignment.with(id, c)))),
      );
      expect(least).toBeCloseTo(objective, 6);
    },
    [3, 50],
  ));

it('k-medians takes the lower median, zeros and negative values included', () =>
  forAll(
    async ({ points: all, k }, sparse) => {
      const points = all.map((point) => point.map((value) => (value > 4 ? 4 - value : value)));
      const centreOf = (members: Points) =>
        members[0].map((_, j) => members.map((point) => point[j]).sort((a, b) => a - b)[(members.length - 1) >> 1]);
      const distance = (a: readonly number[], b: readonly number[]) => sum(a.map((x, j) => Math.abs(x - b[j])));
      const medians = variants.KMediansLloyd({ k, initialization, distance: ManhattanDistance() });
      expect((await fitTo(medians, points, { sparse })).assignment).toEqual(
        textbook(points, k, { centreOf, distance }),
      );
    },
    [9],
  ));

it('k-means-- keeps an outlier out of the means', async () => {
  const points = [[0], [10], [2], [12], [500]];
  const kept = await fitTo(variants.KMeansMinusMinus({ k: 2, initialization, outliers: 1 }), points);
  expect(kept).toMatchObject({ assignment: [0, 1, 0, 1, 1], clusters: [{ mean: [1] }, { mean: [11] }] });
  const noisy = variants.KMeansMinusMinus({ k: 2, initialization, outliers: 0.01, noiseCluster: true });
  expect(await fitTo(noisy, points)).toMatchObject({ assignment: [0, 1, 0, 1, -1], objective: 4 });
  await expect(fitTo(variants.KMeansMinusMinus({ k: 2, outliers: 5 }), points)).rejects.toThrow('all 5 rows');
});

it('same-size k-means ends with even sizes, and no swap that gains', () =>
  forAll(
    async ({ points, k }, sparse) => {
      const { assignment, clusters } = await fitTo(variants.SameSizeKMeans({ k }), points, { sparse });
      const sizes = clusters.map(({ size }) => size);
      expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
      const cost = (id: number, other: number) => squared(points[id], clusters[assignment[other]!].mean);
      const gains = points.flatMap((_, a) => points.map((_, b) => cost(a, a) + cost(b, b) - cost(a, b) - cost(b, a)));
      expect(Math.max(...gains)).toBeLessThan(1e-6);
    },
    [1000],
  ));

it("mini-batch k-means takes Sculley's steps, and comes close to Lloyd", async () => {
  const points = blobs(FIVE, 400);
  const whole = variants.MiniBatchKMeans({ k: 5, initialization, batchSize: 2000, maxIterations: 2 });
  const [{ mean }] = (await fitTo(whole, points)).clusters;
  expect(squared(mean, meanOf(points.filter((_, id) => id % 5 === 0)))).toBeLessThan(1e-20);
  const small = await fitTo(variants.MiniBatchKMeans({ k: 5, initialization, batchSize: 50 }), points);
  expect(small).toMatchObject({ assignment: textbook(points, 5), stopReason: 'threshold' });
  expect(small.objective).toBeLessThan(1.02 * (await fitTo(LloydKMeans({ k: 5, initialization }), points)).objective);
});

it('bisecting k-means cuts the largest cluster, with any inner step', () =>
  forAll(async ({ points, k }, sparse) => {
    const labels = points.map(() => 0);
    for (let next = 1; next < k; next++) {
      const sizes = Array.from({ length: next }, (_, c) => inCluster(points, labels, c).length);
      const ids = [...labels.keys()].filter((id) => labels[id] === sizes.indexOf(Math.max(...sizes)));
      textbook(
        ids.map((id) => points[id]),
        2,
      ).forEach((half, i) => half && (labels[ids[i]] = next));
    }
    const bisecting = BisectingKMeans({ k, initialization, variant: sparse ? HamerlyKMeans({ k: 2 }) : undefined });
    expect((await fitTo(bisecting, points, { sparse })).assignment).toEqual(labels);
  }));

const SPHERICAL = [SphericalKMeans, SphericalElkanKMeans, SphericalHamerlyKMeans];

it("a spherical inner step gives the cuts of Lloyd's under the cosine", () =>
  forAll(async ({ points, k }, sparse) => {
    const rows = points.map((point) => [...point.map((value) => value - 5e5), 3e5]);
    const options = { k, initialization, distance: CosineDistance() };
    const expected = await fitTo(BisectingKMeans({ ...options, variant: LloydKMeans({ k }) }), rows);
    for (const variant of SPHERICAL) {
      const found = await fitTo(BisectingKMeans({ ...options, variant: variant({ k }) }), rows, { sparse });
      expect(found.assignment).toEqual(expected.assignment);
      expect(() => BisectingKMeans({ k, variant: variant({ k }) })).toThrow('Add -distance cosine');
    }
  }));

it('spherical k-means finds directions whose rows differ widely in length', async () => {
  const rays = [
    [1000, 900],
    [9, 10],
    [1, 2],
  ];
  const rows = Array.from({ length: 30 }, (_, id) => rays[id % 3].map((value) => value * (1 + id / 30)));
  for (const variant of SPHERICAL) {
    const { assignment, stopReason } = await fitTo(variant({ k: 3 }), rows);
    expect([partitionOf(assignment), stopReason]).toEqual([rows.map((_, id) => id % 3), 'converged']);
  }
});

it('BETULA serves as an inner step', async () => {
  const points = blobs(FIVE, 60);
  const { assignment } = await fitTo(XMeans({ k: 20, variant: BetulaLloydKMeans({ k: 2 }) }), points);
  expect(partitionOf(assignment)).toEqual(points.map((_, id) => id % 5));
});

it('bisecting k-means refuses given centres, which fit no cut but the first', () => {
  const means = [[1], [2], [3]];
  expect(() => BisectingKMeans({ k: 3, initialization: Predefined({ means }) })).toThrow('two first centres');
});

it('X-means finds the number of round clusters, within its limits', async () => {
  const points = blobs(FIVE, 60);
  const found = await fitTo(XMeans({ k: 20, variant: variants.MacQueenKMeans({ k: 2 }) }), points);
  expect(partitionOf(found.assignment)).toEqual(points.map((_, id) => id % 5));
  expect((await fitTo(XMeans({ k: 3 }), points)).clusters).toHaveLength(3);
  expect((await fitTo(XMeans({ k: 9, minK: 1 }), blobs([[5, 5]], 200))).clusters).toHaveLength(1);
  expect(() => XMeans({ k: 2, minK: 3 })).toThrow('is above');
  expect(() => XMeans({ k: 4, variant: DBSCAN({ epsilon: 1, minPts: 2 }) })).toThrow('cannot be the inner step');
  expect(() => XMeans({ k: 4, variant: HamerlyKMeans({ k: 2 }), distance: CosineDistance() })).toThrow('triangle');
});

it('a CF-tree keeps the count, mean and squared error of its rows, also far from the origin', async () => {
  const points = blobs(FIVE, 100).map((point) => point.map((value) => value + 1e8));
  const leaves = await summarise(
    denseColumn(points),
    { threshold: 0, branching: 4, maxLeaves: 40 },
    createRunContext(),
  );
  const mean = meanOf(points);
  expect(leaves.length).toBeLessThanOrEqual(40);
  expect(sum(leaves.map(({ weight }) => weight))).toBe(500);
  const error = sum(leaves.map((leaf) => leaf.deviation + leaf.weight * squared([...leaf.mean], mean)));
  expect(error / errorOf(points)).toBeCloseTo(1, 7);
  const { assignment, clusters } = await fitTo(BetulaLloydKMeans({ k: 5, initialization }), points);
  expect(assignment).toEqual(points.map((_, id) => id % 5));
  expect(squared(clusters[0].mean, meanOf(inCluster(points, assignment, 0)))).toBeLessThan(1e-10);
});

it('BETULA is Lloyd when each distinct row is a summary', () =>
  forAll(
    async ({ points, k }) => {
      const betula = BetulaLloydKMeans({ k, initialization, maxLeaves: 1 });
      expect((await fitTo(betula, points)).assignment).toEqual(textbook(points, k));
    },
    [4],
  ));
