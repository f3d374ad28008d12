import { createBundle, createRandom, type Random } from '@kdd/core';
import { coresOf, Database } from '@kdd/database';
import { CosineDistance, EuclideanDistance, type Distance } from '@kdd/distance';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { denseColumn } from '../../agreement.test-support.js';
import { BlockedScan } from './blocked-scan.js';

/** A few hidden factors, in three clumps, plus noise. */
function correlatedRows(random: Random, size: number, dimensions: number): number[][] {
  return Array.from({ length: size }, () => {
    const factors = [0, 1, 2].map(() => 40 * random.int(3) + 10 * random.gaussian());
    return Array.from({ length: dimensions }, (_, i) => (i % 2 ? 1 : -2) * factors[i % 3] + random.float());
  });
}

const SHAPES: Record<string, (value: number, feature: number, random: Random) => number> = {
  'whole numbers': Math.round,
  'ties and duplicates': (value) => 1000 + Math.round(value / 50),
  'fractions far from the origin': (value) => 1e9 + value / 7,
  'wildly different scales': (value, feature) => value * 10 ** (3 * (feature % 7) - 9),
  'wild outliers': (value, _, random) => (random.int(3000) === 0 ? 1e12 : value),
  'a few features that vary': (value, feature) => (feature < 3 ? value : 5),
  noise: (_value, _feature, random) => random.gaussian(),
};

async function answersOf({ relation }: Database, distance: Distance, k: number): Promise<string[]> {
  const table = await relation.knn(distance).table(k);
  // A distance that occurs puts objects exactly on the boundary.
  const radius = table.distances[k - 1];
  const range = relation.range(distance);
  const counts = await range.count(radius, { enough: k });
  const regions = await range.regions(radius, coresOf(counts, k));
  return [table.ids, table.distances, counts, regions].map((values) => values.join());
}

async function expectSameAsScan(rows: number[][], distance: Distance, k: number): Promise<void> {
  const bundle = createBundle(denseColumn(rows), { name: 'test', format: 'memory' });
  const screened = new Database(bundle, { indexes: [BlockedScan({ distance })] });
  expect(await answersOf(screened, distance, k)).toEqual(await answersOf(new Database(bundle), distance, k));
}

test.each(
  Object.entries(SHAPES).flatMap(([name, shape]) => [3, 37, 131].map((width) => [name, width, shape] as const)),
)('the blocked scan agrees with a scan across blocks, on %s in %i features', (name, width, shape) => {
  const property = fc.asyncProperty(fc.noBias(fc.nat()), (seed) => {
    const random = createRandom(seed, name, width);
    const rows = correlatedRows(random, 530 + random.int(60), width);
    const shaped = rows.map((row) => row.map((value, feature) => shape(value, feature, random)));
    return expectSameAsScan(shaped, EuclideanDistance(), 2 + random.int(12));
  });
  return fc.assert(property, { numRuns: 1, endOnFailure: true });
});

test('sketches of embedded points lose no neighbour', () =>
  expectSameAsScan(correlatedRows(createRandom(1), 520, 128), CosineDistance(), 5));

test('long lists stay in order', () =>
  expectSameAsScan(correlatedRows(createRandom(2), 400, 4), EuclideanDistance(), 200));
