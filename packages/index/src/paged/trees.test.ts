import { createBundle, createRandom, type Random } from '@kdd/core';
import { HashmapDatabase, type Database, type IndexFactory } from '@kdd/database';
import { BrayCurtisDistance, EuclideanDistance, type Distance } from '@kdd/distance';
import fc from 'fast-check';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../../test/support/scratch.js';
import { denseColumn, DISTANCE_CASES, expectAgreementWithScan } from '../agreement.test-support.js';
import * as paged from './index.js';
import { MTreeFactory, RStarTreeFactory, type TreeIndex } from './index.js';

const pick = <T>(random: Random, choices: readonly T[]): T => choices[random.int(choices.length)];

function pages(random: Random, least: number, file?: string): { pageSize: number; cacheSize?: number; file?: string } {
  const pageSize = pick(random, [least, least, least + 67, 4000]);
  return { pageSize, cacheSize: pick(random, [0, pageSize, 3 * pageSize, undefined]), file };
}

const anyRStar = (random: Random, dimensions: number, file?: string): IndexFactory =>
  RStarTreeFactory({
    ...pages(random, 16 + 24 * (1 + 2 * dimensions), file),
    minimumFill: pick(random, [0.1, 0.4, 0.5]),
    split: pick(random, [undefined, undefined, paged.RTreeQuadraticSplit()]),
    insertion: pick(random, [
      undefined,
      paged.LeastEnlargementInsertionStrategy(),
      paged.LeastOverlapInsertionStrategy(),
      paged.ApproximativeLeastOverlapInsertionStrategy({ candidates: 2 }),
    ]),
    overflow: pick(random, [
      undefined,
      paged.SplitOnlyOverflowTreatment(),
      paged.LimitedReinsertOverflowTreatment({ strategy: paged.FarReinsert({ amount: 0.49 }) }),
    ]),
    bulk: pick(random, [
      ...[undefined, undefined, undefined],
      ...[paged.SortTileRecursiveBulkSplit(), paged.MaxExtensionBulkSplit()],
      ...[paged.OneDimSortBulkSplit(), paged.FileOrderBulkSplit()],
    ]),
  });

const anyMTree = (random: Random, distance: Distance, file?: string): IndexFactory =>
  MTreeFactory({
    ...pages(random, 112, file),
    distance,
    split: pick(random, [paged.MLBDistSplit(), paged.MMRadSplit(), paged.MRadSplit(), paged.RandomSplit()]),
  });

/** A new file for every third index. */
function someFiles(): () => string | undefined {
  const folder = scratchFolder();
  let count = 0;
  return () => (count++ % 3 === 0 ? join(folder, `${count}.idx`) : undefined);
}

describe('the answers are those of a scan', () => {
  const mostObjects = 50;
  for (const { distance, dimensions, storages } of DISTANCE_CASES) {
    if (distance.toBox) {
      it(`R*-tree, ${distance.key}`, async () => {
        const file = someFiles();
        for (const each of dimensions ? [dimensions] : [2, 5]) {
          const index = (random: Random): IndexFactory => anyRStar(random, each, file());
          await expectAgreementWithScan({
            distance,
            dimensions: each,
            storages: ['dense'],
            index,
            runs: 2,
            mostObjects,
          });
        }
      });
    }
    if (distance.metric) {
      it(`M-tree, ${distance.key}`, async () => {
        const file = someFiles();
        const index = (random: Random): IndexFactory => anyMTree(random, distance, file());
        await expectAgreementWithScan({ distance, dimensions, storages, index, runs: 4, mostObjects });
      });
    }
  }
});

interface Subtree {
  readonly level: number;
  readonly entries: number[][];
  readonly children: Subtree[];
  readonly keys: number[];
}

/** Copies the tree, and checks what holds for every kind. */
function read(tree: TreeIndex, page = tree.root, expectedLevel = tree.height - 1): Subtree {
  const { level, count, values } = tree.node(page);
  const width = tree.width(level);
  expect(level === expectedLevel && count <= tree.capacity(level)).toBe(true);
  const entries = Array.from({ length: count }, (_, slot) => [...values.subarray(slot * width, (slot + 1) * width)]);
  const children = level === 0 ? [] : entries.map(([child]) => read(tree, child, level - 1));
  return {
    level,
    entries,
    children,
    keys: level === 0 ? entries.map(([key]) => key) : children.flatMap((c) => c.keys),
  };
}

const below = (node: Subtree): [number[], Subtree][] =>
  node.children.flatMap((child, slot) => [[node.entries[slot], child], ...below(child)] as [number[], Subtree][]);

async function open(factory: IndexFactory, rows: number[][]): Promise<[ReturnType<typeof create>, () => TreeIndex]> {
  let tree: TreeIndex;
  const database = create({ ...factory, build: async (run) => (tree = (await factory.build(run)) as TreeIndex) }, rows);
  await database.buildIndexes();
  return [database, () => tree];
}

const create = (index: IndexFactory, rows: number[][]) =>
  HashmapDatabase({ indexes: [index] }).create(createBundle(denseColumn(rows), { name: 'test' }));

async function expectInvariant(
  index: (random: Random) => IndexFactory,
  holds: (entry: number[], child: Subtree, within: { tree: TreeIndex; database: Database }) => boolean,
): Promise<void> {
  const property = fc.asyncProperty(fc.noBias(fc.nat()), async (seed) => {
    const random = createRandom(seed);
    const range = pick(random, [1, 5, 1000]);
    const points = (count: number): number[][] =>
      Array.from({ length: count }, () => [0, 0].map(() => random.int(range)));
    const [database, tree] = await open(index(random), points(1 + random.int(200)));
    for (let round = 0; round < 3; round++) {
      const root = read(tree());
      expect(root.keys.sort((a, b) => a - b)).toEqual(database.ids());
      expect(root.children.length).not.toBe(1);
      expect(below(root).filter(([entry, child]) => !holds(entry, child, { tree: tree(), database }))).toEqual([]);
      for (const id of database.sample(random.int(database.size + 1), seed)) database.delete(id);
      database.insertAll(points(random.int(80)));
      await database.buildIndexes();
    }
  });
  await fc.assert(property, { numRuns: 15, endOnFailure: true });
}

describe('through inserts and deletes', () => {
  it('an R*-tree stays balanced and filled, with the smallest boxes', () =>
    expectInvariant(
      (random) => anyRStar(random, 2),
      ([, ...box], { keys, entries, level }, { tree, database: { relation } }) => {
        const { values } = relation.data as { values: Float64Array };
        const axes = [0, 1].map((axis) => keys.map((key) => values[2 * relation.idOfKey(key) + axis]));
        const smallest = [Math.min, Math.max].flatMap((end) => axes.map((axis) => end(...axis)));
        return entries.length >= tree.minimum(level) && box.join() === smallest.join();
      },
    ));

  it('an M-tree stays balanced, with covering balls and true distances to parents', () =>
    expectInvariant(
      (random) => anyMTree(random, EuclideanDistance()),
      ([, , router, radius], { keys, entries, level }, { database: { relation } }) => {
        const measure = EuclideanDistance().bind(relation.data, relation.data);
        const to = (key: number): number => measure(relation.idOfKey(router), relation.idOfKey(key));
        return (
          keys.includes(router) &&
          keys.every((key) => to(key) <= radius + 1e-9) &&
          entries.every((entry) => entry[1] === to(entry[level === 0 ? 0 : 2]))
        );
      },
    ));
});

describe('pages', () => {
  const random = createRandom(1);
  const rows = Array.from({ length: 3000 }, () => [random.float(), random.float()]);

  it.each([
    ['an R*-tree', RStarTreeFactory({ pageSize: 512 }), rows],
    ['a packed R*-tree', RStarTreeFactory({ pageSize: 512, bulk: paged.SortTileRecursiveBulkSplit() }), rows],
    ['an R*-tree with a constant feature', RStarTreeFactory({ pageSize: 512 }), rows.map((row) => [7, ...row])],
    ['an M-tree', MTreeFactory({ pageSize: 512 }), rows],
  ])('a query reads few of those of %s', async (_, index, data) => {
    const [database, tree] = await open(index, data);
    const pageCount = below(read(tree())).length;
    database.resetIndexStatistics();
    for (let id = 0; id < 50; id++) await database.knn(id, 5);
    expect(database.indexStatistics[0].logicalPageAccesses / 50).toBeLessThan(pageCount / 10);
  });

  it('leave the cache in the order of their last use', async () => {
    const [, tree] = await open(RStarTreeFactory({ pageSize: 512, cacheSize: 1100 }), rows.slice(0, 200));
    for (const page of [0, 1]) tree().node(page);
    tree().resetStatistics();
    for (const page of [0, 2, 0, 1]) tree().node(page);
    expect(tree().statistics()).toEqual({ logicalPageAccesses: 4, physicalReads: 2, physicalWrites: 0 });
  });

  it('take no more memory than the cache size', async () => {
    const [, tree] = await open(MTreeFactory({ pageSize: 512, cacheSize: 2000 }), rows.slice(0, 500));
    const buffers = new Set(Array.from({ length: 15 }, (_, page) => tree().node(page).values.buffer));
    expect([...buffers].map(({ byteLength }) => byteLength)).toEqual([512, 512, 512]);
  });

  it('decide the capacities, and must hold three entries', async () => {
    const [, tree] = await open(RStarTreeFactory(), [[1, 2]]);
    expect([0, 1].flatMap((level) => [tree().capacity(level), tree().minimum(level)])).toEqual([166, 66, 99, 39]);
    await expect(open(RStarTreeFactory({ pageSize: 135 }), [[1, 2]])).rejects.toThrow('pagesize to 136 or more');
    await expect(open(MTreeFactory({ pageSize: 111 }), [[1, 2]])).rejects.toThrow('pagesize to 112 or more');
  });
});

it('an M-tree refuses a distance that is no metric', () => {
  expect(() => MTreeFactory({ distance: BrayCurtisDistance() })).toThrow('is not a metric');
});
