import { createBundle, createRandom, createRunContext, DisjointSets, type DenseColumn, type Random } from '@kdd/core';
import { coresOf, StaticArrayDatabase, type IndexFactory } from '@kdd/database';
import * as all from '@kdd/distance';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { denseColumn } from '../../agreement.test-support.js';
import { MemoryKDTree } from './kd-trees.js';
import { kdRangeSearch } from './kernel-ranges.js';

/** Stacks of duplicates, a grid full of ties, the same far from the origin, clumps, and scales far apart. */
const VALUES: readonly ((random: Random) => number)[] = [
  (random) => (random.int(3) - 1) * random.int(2),
  (random) => random.int(12),
  (random) => 1e9 + random.int(40) / 10,
  (random) => 10 * random.int(2) + random.gaussian(),
  (random) => 2 ** -random.int(600),
];

function relationOf(rows: number[][], index: IndexFactory) {
  const bundle = createBundle(denseColumn(rows), { name: 'test', format: 'memory' });
  return StaticArrayDatabase({ indexes: [index] }).create(bundle).relation;
}

describe.each([
  all.EuclideanDistance(),
  all.SquaredEuclideanDistance(),
  all.ManhattanDistance(),
  all.MaximumDistance(),
  all.LPNormDistance({ p: 3 }),
])('under $key, a k-d tree', (distance) => {
  function drawCase(random: Random) {
    const [value, length] = [VALUES[random.int(VALUES.length)], 1 + random.int(5)];
    const rows = Array.from({ length: 2 + random.int(220) }, () => Array.from({ length }, () => value(random)));
    const index = MemoryKDTree({
      leafSize: [1, 3, 24, 100][random.int(4)],
      split: random.int(2) === 0 ? 'MidpointSplit' : 'BoundedMidpointSplit',
    });
    const relation = relationOf(rows, index);
    const measure = distance.bind(relation.data, relation.data);
    const ids = [...rows.keys()];
    const matrix = ids.map((a) => ids.map((b) => measure(a, b)));
    const byNearness = (id: number) => ids.toSorted((a, b) => matrix[id][a] - matrix[id][b]);
    // Small numbers are the usual ones, but all occur.
    const upTo = (most: number) => 1 + Math.floor(random.float() ** 3 * most);
    return { relation, ids, matrix, byNearness, upTo, random };
  }

  const holds = (check: (drawn: ReturnType<typeof drawCase>) => Promise<void>) =>
    fc.assert(
      fc.asyncProperty(fc.noBias(fc.nat()), (seed) => check(drawCase(createRandom(seed, distance.key)))),
      { numRuns: 12, endOnFailure: true },
    );

  test('finds the nearest as sorting does, with and without ties', () =>
    holds(async ({ relation, ids, matrix, byNearness, upTo }) => {
      const k = upTo(ids.length - 1);
      const knn = relation.knn(distance);
      expect([...(await knn.kDistances(k))]).toEqual(ids.map((id) => matrix[id][byNearness(id)[k - 1]]));
      const [plain, tied, table] = [await knn.all(k), await knn.all(k, { ties: true }), await knn.table(k)];
      for (const id of ids) {
        const nearest = byNearness(id);
        const others = nearest.filter((other) => other !== id);
        const withTies = others.filter((other) => matrix[id][other] <= matrix[id][others[k - 1]]);
        const lists = [table.ids.subarray(id * k, id * k + k), plain.ids(id), tied.ids(id), tied.distances(id)];
        const expected = [nearest.slice(0, k), others.slice(0, k), withTies, withTies.map((to) => matrix[id][to])];
        expect(lists.join(';')).toBe(expected.join(';'));
      }
    }));

  test('offers all within a radius through the search for many radii', () =>
    holds(async ({ relation, ids, matrix, byNearness, upTo }) => {
      const data = relation.data as DenseColumn;
      const { threaded } = await MemoryKDTree().build({ ...createRunContext(), relation });
      const { search } = kdRangeSearch.over(threaded!.structure as never);
      const find = search({ distance, data, queries: data })!;
      for (const id of ids) {
        const limit = matrix[id][byNearness(id)[upTo(ids.length) - 1]];
        const found: number[][] = [];
        find(id, { limit, offer: (other, between) => between <= limit && found.push([other, between]) });
        const expected = [...matrix[id].entries()].filter(([, between]) => between <= limit);
        expect(found.sort(([a], [b]) => a - b).join()).toBe(expected.join());
      }
    }));

  test('counts and grows regions as the definitions say, with objects right on the rim', () =>
    holds(async ({ relation, ids, matrix, byNearness, upTo, random }) => {
      const radius = matrix[0][byNearness(0)[upTo(ids.length) - 1]];
      const around = ids.map((id) => ids.filter((other) => matrix[id][other] <= radius));
      const enough = upTo(ids.length);
      const range = relation.range(distance);
      const counts = await range.count(radius, { enough });
      expect([...counts]).toEqual(around.map(({ length }) => Math.min(length, enough)));

      for (const isCore of [coresOf(counts, enough), Uint8Array.from(ids, () => random.int(2))]) {
        const regions = ids.map(() => -1);
        let region = 0;
        for (const seed of ids) {
          if (!isCore[seed] || regions[seed] >= 0) continue;
          const reached = new Set([seed]);
          for (const id of reached) {
            if (regions[id] < 0) regions[id] = region;
            if (isCore[id]) for (const other of around[id]) reached.add(other);
          }
          region++;
        }
        expect([...(await range.regions(radius, isCore))]).toEqual(regions);
      }
    }));

  test("spans the objects with edges as short as Prim's", () =>
    holds(async ({ relation, ids, matrix, byNearness, upTo }) => {
      const rank = upTo(ids.length) - 1;
      const coreDistances = Float64Array.from(ids, (id) => matrix[id][byNearness(id)[rank]]);
      const reach = (a: number, b: number) => Math.max(matrix[a][b], coreDistances[a], coreDistances[b]);
      const outside = ids.slice(1).map((id) => ({ id, length: reach(0, id) }));
      const expected = ids.slice(1).map(() => {
        const [{ id, length }] = outside.sort((a, b) => a.length - b.length).splice(0, 1);
        for (const other of outside) other.length = Math.min(other.length, reach(id, other.id));
        return length;
      });
      const { from, to, lengths } = await relation.spanningTree(distance, { coreDistances });
      expect([...lengths.toSorted()]).toEqual(expected.sort((a, b) => a - b));
      expect([...lengths]).toEqual([...from].map((id, edge) => reach(id, to[edge])));
      const sets = new DisjointSets(ids.length);
      expect([...from].every((id, edge) => sets.join(id, to[edge]) >= 0)).toBe(true);
    }));
});

test('a tree of more nodes than the kernel holds at once finds the neighbours on a line', async () => {
  const rows = Array.from({ length: 20_000 }, (_, i) => [i, 0]);
  const { ids } = await relationOf(rows, MemoryKDTree({ leafSize: 1 }))
    .knn(all.EuclideanDistance())
    .table(2);
  expect(ids.join()).toBe(rows.map(([i]) => [i, Math.abs(i - 1)]).join());
});

test('a tie goes to the lower id where two sums of squares have one root, wherever the first bound falls', async () => {
  // The first two rows of each group set the kernel's guess for the third, to 1 give or take some last bits.
  const rows = Array.from({ length: 40 }, (_, group) => {
    const [y, gap] = [100 * group, Math.sqrt(1 / 1.6) - group * 2 ** -53];
    return [
      [0, y + 50],
      [gap, y + 50],
      [0, y],
      [1, y + 2 ** -26],
      [-1, y],
    ];
  }).flat();
  const { ids } = await relationOf(rows, MemoryKDTree({ leafSize: 200 }))
    .knn(all.EuclideanDistance())
    .table(2);
  for (let id = 2; id < rows.length; id += 5) expect(ids[2 * id + 1]).toBe(id + 1);
});

test('the ties of a large grid, too many to find on one thread, are the whole ring around each point', async () => {
  const side = 150;
  const rows = Array.from({ length: side * side }, (_, id) => [id % side, Math.floor(id / side)]);
  const lists = await relationOf(rows, MemoryKDTree()).knn(all.EuclideanDistance()).all(5, { ties: true });
  const inner = [...rows.keys()].filter((id) => rows[id].every((value) => value > 0 && value < side - 1));
  const ring = [-side, -1, 1, side, -side - 1, -side + 1, side - 1, side + 1];
  expect(inner.filter((id) => lists.ids(id).join() !== ring.map((step) => id + step).join())).toEqual([]);
});

test('a spanning tree has edges that overflow to infinity', async () => {
  const relation = relationOf([[-1.5e308], [1.5e308], [1.5e308]], MemoryKDTree({ leafSize: 1 }));
  expect([...(await relation.spanningTree(all.ManhattanDistance())).lengths]).toEqual([0, Infinity]);
});
