import { createBundle } from '@kdd/core';
import { Database } from '@kdd/database';
import { EuclideanDistance, isEuclidean, ManhattanDistance } from '@kdd/distance';
import { expect, test } from 'vitest';
import { denseColumn, DISTANCE_CASES, expectAgreementWithScan } from '../agreement.test-support.js';
import {
  BlockedScan,
  InMemoryInvertedIndex,
  MaterializeKNNPreprocessor,
  PrecomputedDistanceMatrix,
} from './indexes.js';

const SCREENED = DISTANCE_CASES.filter(({ distance }) => isEuclidean(distance) || distance.embedding);
const INVERTED = SCREENED.filter(({ distance }) => !/pearson|latLng/.test(distance.key));

test.each(SCREENED)('the blocked scan agrees with a scan under $distance.key', (each) =>
  expectAgreementWithScan({ ...each, storages: ['dense'], index: () => BlockedScan({ distance: each.distance }) }),
);

test('the blocked scan agrees with a scan across many blocks and tiles', () =>
  expectAgreementWithScan({
    distance: EuclideanDistance(),
    storages: ['dense'],
    index: () => BlockedScan(),
    mostObjects: 330,
    runs: 2,
  }));

test.each(INVERTED)('the inverted index agrees with a scan under $distance.key', (each) =>
  expectAgreementWithScan({ ...each, index: () => InMemoryInvertedIndex() }),
);

test.each(DISTANCE_CASES)('precomputed lists and matrices agree with a scan under $distance.key', async (each) => {
  const { distance } = each;
  await expectAgreementWithScan({ ...each, runs: 1, index: () => PrecomputedDistanceMatrix({ distance }) });
  await expectAgreementWithScan({
    ...each,
    runs: 1,
    servesRanges: false,
    index: () => MaterializeKNNPreprocessor({ distance, k: 8 }),
  });
});

test('a matrix that is too large is refused with its size and an alternative', async () => {
  const data = denseColumn(Array.from({ length: 50_000 }, (_, i) => [i]));
  const database = new Database(createBundle(data, { name: 'test', format: 'memory' }), {
    indexes: [PrecomputedDistanceMatrix()],
  });
  await expect(database.buildIndexes()).rejects.toThrow(/50,000 objects would take 10 GB.*VPTree/);
});

test('the blocked scan refuses a distance that it cannot bound', () => {
  expect(() => BlockedScan({ distance: ManhattanDistance() })).toThrow(/Use VPTree/);
});
