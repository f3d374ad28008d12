import { KD_SPLITS } from '@kdd/compute';
import type { Random } from '@kdd/core';
import { BrayCurtisDistance, ManhattanDistance } from '@kdd/distance';
import { describe, expect, test } from 'vitest';
import { DISTANCE_CASES, expectAgreementWithScan } from '../agreement.test-support.js';
import { MemoryKDTree, MinimalisticMemoryKDTree, SmallMemoryKDTree } from './kd/kd-trees.js';
import { CoverTree, SimplifiedCoverTree } from './metric/cover-trees.js';
import { VPTree } from './metric/vp-tree.js';

const SPLIT_NAMES = Object.keys(KD_SPLITS) as (keyof typeof KD_SPLITS)[];
const leaf = (random: Random): number => 1 + random.int(6);

describe.each(DISTANCE_CASES.filter(({ distance }) => distance.metric))('under $distance.key', (each) => {
  const { distance } = each;
  const dense = { ...each, storages: ['dense'] } as const;

  if (distance.toBox ?? distance.embedding) {
    test('the k-d tree agrees with a scan', () => {
      const embedding = distance.embedding && distance;
      return expectAgreementWithScan({
        ...dense,
        runs: 5,
        index: (random) =>
          MemoryKDTree({ embedding, leafSize: leaf(random), split: SPLIT_NAMES[random.int(SPLIT_NAMES.length)] }),
      });
    });
  }
  if (distance.toBox) {
    test.each([SmallMemoryKDTree, MinimalisticMemoryKDTree].map((Tree) => [Tree.definition.name, Tree] as const))(
      '%s agrees with a scan',
      (_, Tree) => expectAgreementWithScan({ ...dense, runs: 2, index: (random) => Tree({ leafSize: leaf(random) }) }),
    );
  }
  test('the VP tree agrees with a scan', () =>
    expectAgreementWithScan({
      ...each,
      runs: 3,
      index: (random) => VPTree({ distance, truncate: leaf(random), sampleSize: leaf(random) }),
    }));

  test.each([CoverTree, SimplifiedCoverTree].map((Tree) => [Tree.definition.name, Tree] as const))(
    '%s agrees with a scan',
    (_, Tree) =>
      expectAgreementWithScan({
        ...each,
        runs: 2,
        index: (random) => Tree({ distance, truncate: leaf(random), expansionRate: 1.05 + random.float() }),
      }),
  );
});

test('a tree refuses a distance under which it would miss neighbours', () => {
  expect(() => VPTree({ distance: BrayCurtisDistance() })).toThrow(/triangle inequality/);
  expect(() => CoverTree({ distance: BrayCurtisDistance() })).toThrow(/triangle inequality/);
  expect(() => MemoryKDTree({ embedding: ManhattanDistance() })).toThrow(/no Euclidean embedding/);
});
