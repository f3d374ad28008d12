import { createBundle, createRandom, type Random } from '@kdd/core';
import { Database, type QueryRequest } from '@kdd/database';
import { EuclideanDistance, ManhattanDistance } from '@kdd/distance';
import { expect, test } from 'vitest';
import { bestProposal } from '../../../database/src/indexing/index-kind.js';
import { BlockedScan, MemoryKDTree, VPTree } from './indexes.js';

const SIZE = 20_000;

type Value = (random: Random, row: number, feature: number) => number;

const uniform: Value = (random) => random.float();
const onACurve: Value = (_, row, feature) => Math.sin((row / SIZE) * (feature + 1));
const fewDistinct: Value = (_, row, feature) => Math.sin((row % 37) * (feature + 1));
/** The first feature is a code, beside which the others vanish on the blocked scan's grid. */
const withCode: Value = (random, _, feature) => (feature === 0 ? 1e6 * random.int(10) : random.float());

const NEAREST: Partial<QueryRequest> = { kind: 'knn', k: 22 };

test.each([
  ['few features', MemoryKDTree, 3, uniform, NEAREST],
  ['many features', BlockedScan, 32, uniform, NEAREST],
  ['many features under another distance', MemoryKDTree, 10, uniform, { ...NEAREST, distance: ManhattanDistance() }],
  ['many features that follow one factor', MemoryKDTree, 32, onACurve, NEAREST],
  ['heavy duplicates', MemoryKDTree, 32, fewDistinct, NEAREST],
  ['features of wildly different scales', MemoryKDTree, 11, withCode, NEAREST],
  ['a radius that holds few', BlockedScan, 16, uniform, { kind: 'range', radius: 0.7 }],
  ['a radius that holds most', MemoryKDTree, 16, uniform, { kind: 'range', radius: 1.7 }],
] as const)('the automatic index suits %s', (_, expected, dimensions, value, question) => {
  const random = createRandom(1);
  const values = new Float64Array(SIZE * dimensions).map((_, i) =>
    value(random, Math.floor(i / dimensions), i % dimensions),
  );
  const data = { type: 'dense', size: SIZE, dimensions, values } as const;
  const { relation } = new Database(createBundle(data, { name: 'test', format: 'memory' }));
  const request = { distance: EuclideanDistance(), bulk: true, queries: SIZE, ...question } as QueryRequest;
  const best = bestProposal([MemoryKDTree, BlockedScan, VPTree], relation, request);
  expect(best?.factory.definition.name).toBe(expected().definition.name);
});
