import { createRunContext } from '@kdd/core';
import { EuclideanDistance, LatLngDistance, ManhattanDistance } from '@kdd/distance';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bundleOf, byDistance, gridPoints } from '../../../../test/support/points.js';
import { anyObjects, Database, defineIndex, Neighbours, type IndexSpec } from '../index.js';

const euclidean = EuclideanDistance();

/** Offers everything, last object first: answers must not depend on what an index offers, or when. */
const backwards = (name: string, extras: Partial<IndexSpec<any, any>> = {}) =>
  defineIndex({
    name,
    summary: 'A scan from the end.',
    input: anyObjects,
    build: () => ({
      serves: ({ distance }) => distance.key === euclidean.key,
      search({ distance, data, queries }) {
        const measure = distance.bind(queries, data);
        return (query, collector) => {
          for (let id = data.size - 1; id >= 0; id--) collector.offer(id, measure(query, id));
        };
      },
    }),
    ...extras,
  });

const nearest = (sorted: { id: number; distance: number }[], k: number, ties: boolean) =>
  sorted.filter(({ distance }, rank) => rank < k || (ties && distance === sorted[k - 1].distance));

describe.each([
  ['a scan', []],
  ['an index', [backwards('Backwards')()]],
])('queries through %s, against brute force', (_, indexes) => {
  const open = (rows: number[][]) => new Database(bundleOf(rows), { indexes });
  const ks = fc.integer({ min: 1, max: 8 });

  it('find the k nearest, the range and the reverse neighbours of an id or an object', () =>
    fc.assert(
      fc.asyncProperty(gridPoints(), fc.nat(), ks, fc.boolean(), async (rows, pick, k, ties) => {
        const database = open(rows);
        const id = pick % rows.length;
        const sorted = byDistance(rows, rows[id]);
        for (const query of [id, rows[id]]) {
          expect(await database.knn(query, k, { ties })).toEqual(nearest(sorted, k, ties));
          expect(await database.range(query, k - 1)).toEqual(sorted.filter(({ distance }) => distance <= k - 1));
        }
        const reverse = (among: number[][], query: number) =>
          sorted.filter((other) => nearest(byDistance(among, rows[other.id]), k, ties).some((n) => n.id === query));
        expect(await database.reverseKnn(id, k, { ties })).toEqual(reverse(rows, id));
        expect(await database.reverseKnn(rows[id], k, { ties })).toEqual(reverse([...rows, rows[id]], rows.length));
        expect(await database.bulkKnn(rows.keys(), k, { ties })).toEqual(
          rows.map((row) => nearest(byDistance(rows, row), k, ties)),
        );
      }),
    ));

  it("list everybody's other neighbours, among duplicates too", () =>
    fc.assert(
      fc.asyncProperty(
        gridPoints(9, 2),
        fc.array(fc.tuple(ks, fc.constantFrom(false, true, 'nonzero' as const)), { minLength: 2, maxLength: 2 }),
        async (rows, questions) => {
          const { relation } = open(rows);
          for (const [k, ties] of questions) {
            const all = await relation.knn(euclidean).all(k, { ties });
            const found = rows.map((_, id) => Array.from(all.ids(id), (other, i) => [other, all.distances(id)[i]]));
            const expected = rows.map((row, id) => {
              const others = byDistance(rows, row).filter((other) => other.id !== id);
              const tied = ties === 'nonzero' ? others[k - 1].distance > 0 : ties;
              return nearest(others, k, tied).map((other) => [other.id, other.distance]);
            });
            expect(found).toEqual(expected);
          }
        },
      ),
      { numRuns: 60 },
    ));

  it('count and sweep ranges', () =>
    fc.assert(
      fc.asyncProperty(gridPoints(), fc.nat(3), ks, async (rows, radius, enough) => {
        const range = open(rows).relation.range(euclidean);
        const inRange = rows.map((row) => byDistance(rows, row).flatMap((n) => (n.distance <= radius ? n.id : [])));
        expect([...(await range.count(radius, { enough }))]).toEqual(
          inRange.map((ids) => Math.min(enough, ids.length)),
        );
        const sweep = await range.sweep(radius);
        const takenBy = rows.map((): number[] => []);
        rows.forEach((_, id) => sweep(id, (other) => takenBy[other].push(id)));
        expect(takenBy).toEqual(inRange.map((ids) => [Math.min(...ids)]));
      }),
    ));

  it('keep long lists in order, in a list that is reused', async () => {
    const rows = Array.from({ length: 400 }, (_, i) => [(i * 7) % 13, (i * 5) % 17]);
    const searcher = await open(rows).relation.knn(euclidean).open(250);
    const into = new Neighbours();
    for (const id of [0, 399]) {
      expect(searcher.byId(id, into)).toBe(into);
      expect([...into]).toEqual(byDistance(rows, rows[id]).slice(0, 250));
    }
  });
});

describe('the choice of an index', () => {
  const rows = Array.from({ length: 10 }, (_, i) => [i, i * i]);
  const offering = (name: string, speedup: number) =>
    backwards(name, { automatic: (_, { queries }) => (queries >= 4 ? { speedup } : undefined) });
  const logged = (settings: object) => {
    const log: string[] = [];
    const context = createRunContext({
      logger: { debug: (line) => log.push(line), warn: (line) => log.push(line) },
    });
    const database = new Database(bundleOf(rows), { ...settings, context });
    return { log, database, relation: database.relation.using(context) };
  };

  it('builds the best automatic one once, when the queries add up', async () => {
    const { database, log } = logged({ automatic: [offering('Fair', 2), offering('Good', 9), offering('Poor', 1)] });
    for (let id = 0; id < 5; id++) await database.knn(id, 2);
    expect(log.map((line) => /scan|ready|Good/.exec(line)?.[0]).join()).toBe('scan,scan,scan,Good,Good,Good');
    expect(database.indexStatistics.map(({ name }) => name)).toEqual(['Good']);
  });

  it('asks for offers only as the queries double', async () => {
    const asked: number[] = [];
    const { database } = logged({
      automatic: [backwards('Shy', { automatic: (_, { queries }) => void asked.push(queries) })],
    });
    for (let i = 0; i < 20; i++) await database.knn(0, 2);
    expect(asked).toEqual([2, 4, 8, 16]);
  });

  it('prefers a named one, and says so', async () => {
    const { relation, log } = logged({ indexes: [backwards('Named')()], automatic: [offering('Good', 9)] });
    await relation.knn(euclidean).all(2);
    expect(log.at(-1)).toBe('The kNN queries under minkowski.EuclideanDistance use the index Named.');
  });

  it('warns once that a named one does not fit', async () => {
    const { database, log } = logged({ indexes: [backwards('Named')()] });
    for (const id of [0, 1]) await database.knn(id, 2, { distance: ManhattanDistance() });
    expect(log.filter((line) => line.startsWith('Named cannot serve these kNN queries'))).toHaveLength(1);
  });

  it('refuses to scan for one who wants an optimised query only', async () => {
    const { database } = logged({ indexes: [backwards('Named')()] });
    expect(await database.range(0, 0, { optimizedOnly: true })).toEqual([{ id: 0, distance: 0 }]);
    const distance = ManhattanDistance();
    await expect(database.range(0, 0, { distance, optimizedOnly: true })).rejects.toThrow('have no index');
  });

  it('computes neighbours once for all who ask under one distance', async () => {
    const { relation, log } = logged({});
    await relation.knn(euclidean).all(5);
    await relation.knn(EuclideanDistance()).all(3);
    await relation.reverseKnn(euclidean).open(4);
    expect(log).toHaveLength(1);
    expect((await relation.knn(ManhattanDistance()).all(1)).kDistance(0)).toBe(2);
  });

  it('stops when the run is aborted', async () => {
    const relation = logged({}).relation.using(createRunContext({ signal: AbortSignal.abort() }));
    await expect(relation.knn(euclidean).all(2)).rejects.toMatchObject({ code: 'KDD_ABORTED' });
  });
});

it('refuses questions that have no answer', async () => {
  const database = new Database(
    bundleOf([
      [0, 0],
      [1, 1],
    ]),
  );
  await expect(database.relation.knn(euclidean).all(2)).rejects.toThrow('k of at most 1');
  await expect(database.knn(0, 1.5)).rejects.toThrow('whole number');
  await expect(database.knn(2, 1)).rejects.toThrow('no object with the id 2');
  await expect(database.knn([1], 1)).rejects.toThrow('vectors of 2 values, but this is a vector of 1 value');
  await expect(database.knn([1, NaN], 1)).rejects.toThrow('Value 2 of a vector is NaN');
  await expect(database.range(0, NaN)).rejects.toThrow('radius');
  await expect(database.knn(0, 1, { distance: EuclideanDistance as never })).rejects.toThrow('configured distance');
  await expect(new Database(bundleOf([[0], [NaN]])).knn(0, 1)).rejects.toThrow('row 2 is NaN');
  await expect(new Database(bundleOf([[0], [1e200]])).knn(0, 1)).rejects.toThrow('row 2 is 1e+200');
  await expect(new Database(bundleOf([[0], [1e-200]])).knn(0, 1)).rejects.toThrow('Rescale');
  await expect(
    new Database(
      bundleOf([
        [0, 0],
        [91, 0],
      ]),
    ).knn(0, 1, { distance: LatLngDistance() }),
  ).rejects.toThrow('(row 2)');
});
