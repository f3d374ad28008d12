import { createRandom, createRunContext, DisjointSets } from '@kdd/core';
import { Database, type IndexFactory, type SpanningTree } from '@kdd/database';
import {
  CosineDistance,
  EuclideanDistance,
  LPNormDistance,
  ManhattanDistance,
  SquaredEuclideanDistance,
  type Distance,
} from '@kdd/distance';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bundleOf, gridPoints } from '../../../../test/support/points.js';
import { MemoryKDTree, SmallMemoryKDTree } from './kd/kd-trees.js';
import { CoverTree } from './metric/cover-trees.js';
import { VPTree } from './metric/vp-tree.js';
import { BlockedScan } from './scan/blocked-scan.js';

const INDEXES: ((distance: Distance) => IndexFactory)[] = [
  (distance) => MemoryKDTree({ embedding: distance.embedding && distance }),
  (distance) => (distance.minkowski?.p === 1 ? MemoryKDTree({ leafSize: 9 }) : BlockedScan({ distance })),
  (distance) => VPTree({ distance, truncate: 2 }),
  (distance) => CoverTree({ distance, truncate: 2 }),
];

/** All minimal trees have the same lengths. */
function kruskal(size: number, lengthOf: (a: number, b: number) => number): number[] {
  const ids = [...Array(size).keys()];
  const sets = new DisjointSets(size);
  return ids
    .flatMap((a) => ids.slice(0, a).map((b) => [a, b, lengthOf(a, b)]))
    .sort((x, y) => x[2] - y[2])
    .filter(([a, b]) => sets.join(a, b) >= 0)
    .map((edge) => edge[2]);
}

function expectMinimal({ from, to, lengths }: SpanningTree, size: number, lengthOf: (a: number, b: number) => number) {
  const sets = new DisjointSets(size);
  expect([...lengths.keys()].filter((i) => sets.join(from[i], to[i]) >= 0)).toHaveLength(size - 1);
  expect([...lengths]).toEqual([...lengths.keys()].map((i) => lengthOf(from[i], to[i])));
  expect([...lengths.toSorted()]).toEqual(kruskal(size, lengthOf));
}

it("finds a tree as short as Kruskal's, on every index that spans and without one", () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(gridPoints(1, 4), gridPoints(1, 50)),
      fc.constantFrom(EuclideanDistance(), SquaredEuclideanDistance(), ManhattanDistance(), CosineDistance()),
      fc.integer({ min: 1, max: 4 }),
      async (rows, distance, minPts) => {
        const bundle = bundleOf(rows);
        const measure = distance.bind(bundle.data, bundle.data);
        const coreOf = (id: number) =>
          rows.map((_, other) => measure(id, other)).sort((a, b) => a - b)[minPts - 1] ?? 0;
        const coreDistances = Float64Array.from(rows.keys(), coreOf);
        for (const indexes of [[], ...INDEXES.map((index) => [index(distance)])]) {
          const { relation } = new Database(bundle, { indexes });
          const tree = await relation.spanningTree(distance, { coreDistances, optimizedOnly: indexes.length > 0 });
          expectMinimal(tree, rows.length, (a, b) => Math.max(measure(a, b), coreDistances[a], coreDistances[b]));
        }
      },
    ),
    { numRuns: 80 },
  ));

it('builds a tree unasked, also beside an index that cannot span, and measures few pairs', async () => {
  const random = createRandom(1);
  const rows = Array.from({ length: 4000 }, (_, i) =>
    i % 2 ? [5, 5] : [random.float() + 100 * (i % 4), random.float()],
  );
  const cubic = LPNormDistance({ p: 3 });
  let measured = 0;
  const kernel: Distance['kernel'] = (...pair) => (measured++, cubic.kernel!(...pair));
  const database = new Database(bundleOf(rows), {
    indexes: [SmallMemoryKDTree()],
    automatic: [BlockedScan, MemoryKDTree],
  });
  const { lengths } = await database.relation.spanningTree({ ...cubic, kernel }, { optimizedOnly: true });
  expect(lengths.filter((length) => length === 0)).toHaveLength(1999);
  expect(measured).toBeGreaterThan(2000);
  expect(measured).toBeLessThan(200 * 2000);
});

it("screens many tiles to the lengths of Prim's tree, with clusters, copies and a wild row", async () => {
  const random = createRandom(2);
  const rows = Array.from({ length: 900 }, (_, i) =>
    Array.from({ length: 10 }, () => random.float() + (i % 7 > 4 ? 9 : 0)),
  );
  rows.push(rows[3], rows[3], Array(10).fill(1e6));
  const distance = EuclideanDistance();
  const lengthsBy = async (indexes: IndexFactory[]) => {
    const { relation } = new Database(bundleOf(rows), { indexes });
    const coreDistances = Float64Array.from(rows, (row) => row[0] % 1);
    return (await relation.spanningTree(distance, { coreDistances })).lengths.toSorted();
  };
  expect(await lengthsBy([BlockedScan()])).toEqual(await lengthsBy([]));
});

it('stops when the run is aborted', async () => {
  for (const indexes of [[], [MemoryKDTree()]]) {
    const stop = new AbortController();
    const context = createRunContext({
      signal: stop.signal,
      onProgress: ({ phase }) => phase.includes('spanning tree') && stop.abort(),
    });
    const { relation } = new Database(bundleOf([[0], [1], [3]]), { indexes });
    await expect(relation.using(context).spanningTree(EuclideanDistance())).rejects.toMatchObject({
      code: 'KDD_ABORTED',
    });
  }
});
