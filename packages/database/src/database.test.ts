import { BitVector, SparseVector, type NumberVector } from '@kdd/core';
import { CosineSimilarity, EuclideanDistance, HammingDistance, LevenshteinDistance } from '@kdd/distance';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bundleOf, byDistance, gridPoints } from '../../../test/support/points.js';
import { anyObjects, Association, Database, defineIndex, HashmapDatabase, UpdatableDatabase } from './index.js';

const ROWS = [
  [0, 0],
  [3, 4],
  [1, 0],
  [3, 4],
  [9, 9],
];
const valuesOf = (object: unknown) => (object as NumberVector).toArray();
const Colour = new Association<string>('colour');

/** An index that knows only the objects it was told of. */
function listIndex(updatable: boolean, events: string[] = []) {
  return defineIndex({
    name: 'List',
    summary: 'A list of keys.',
    input: anyObjects,
    build(_, { relation }) {
      const keys = new Set(relation.keys);
      events.push('build');
      return {
        serves: () => true,
        search({ distance, data, queries }) {
          const measure = distance.bind(queries, data);
          const ids = Array.from(keys, (key) => relation.idOfKey(key));
          return (query, collector) => ids.forEach((id) => collector.offer(id, measure(query, id)));
        },
        ...(updatable && {
          update({ before, after, deleted, inserted }) {
            for (const id of deleted) keys.delete(before.keys[id]);
            for (const id of inserted) keys.add(after.keys[id]);
            relation = after;
            events.push('update');
          },
        }),
        close: () => void events.push('close'),
      };
    },
  })();
}

describe('a database', () => {
  it('gives its objects, their distances and repeatable samples', () => {
    const database = new Database(bundleOf(ROWS));
    expect([database.size, database.dimensions, [...database]]).toEqual([5, 2, [0, 1, 2, 3, 4]]);
    expect([database.has(4), database.has(5), database.has(0.5)]).toEqual([true, false, false]);
    expect([database.distance(0, 1), database.distance([6, 8], 1)]).toEqual([5, 5]);
    expect(database.similarity(1, 2, CosineSimilarity())).toBe(0.6);
    expect(database.sample(3, 7)).toEqual(database.sample(3, 7));
    expect(database.sample(5, 7).sort()).toEqual(database.ids());
    expect(() => database.sample(6)).toThrow('from 0 to 5');
  });

  it('keeps associations per object and globally', () => {
    const database = new UpdatableDatabase(bundleOf([[1], [2]]));
    const state = () => [database.isSet(Colour), database.isSetForAll(Colour), database.isSetGlobally(Colour)];
    expect(state()).toEqual([false, false, false]);
    database.associate(Colour, 1, 'red');
    const id = database.insert([3], [Colour.of('blue')]);
    expect(state()).toEqual([true, false, false]);
    database.delete(0);
    database.associateGlobally(Colour, 'grey');
    expect(state()).toEqual([true, true, true]);
    expect([database.association(Colour, 1), database.globalAssociation(Colour)]).toEqual(['red', 'grey']);
    expect(database.associations(id)).toEqual([Colour.of('blue')]);
    expect(() => database.associate(Colour, 0, 'red')).toThrow('no object');
  });

  it('splits into independent databases with the same ids', async () => {
    const database = new Database(bundleOf(ROWS));
    database.associate(Colour, 3, 'red');
    const part = database.partition(new Map([['odd', [3, 1]]]), HashmapDatabase()).get('odd')!;
    expect([part.ids(), part.association(Colour, 3)]).toEqual([[1, 3], 'red']);
    part.delete(3);
    expect(await part.knn([0, 0], 2)).toEqual([{ id: 1, distance: 5 }]);
    expect([part.insert([0, 0]), database.association(Colour, 3)]).toEqual([5, 'red']);
    expect(part.partition(new Map([[0, []]])).get(0)).toBeInstanceOf(UpdatableDatabase);
  });
});

describe('an updatable database', () => {
  const steps = fc.array(
    fc.oneof(
      gridPoints().map((rows) => rows.slice(0, 3)),
      fc.nat(),
      fc.constant('ask'),
    ),
    { size: 'medium', maxLength: 30 },
  );

  it.each([true, false])('agrees with a map through inserts and deletes (index updatable: %s)', (updatable) =>
    fc.assert(
      fc.asyncProperty(steps, async (sequence) => {
        const database = HashmapDatabase({ indexes: [listIndex(updatable)] }).create(bundleOf([]));
        const model = new Map<number, number[]>();
        for (const step of [...sequence, 'ask']) {
          const ids = [...model.keys()];
          if (Array.isArray(step)) database.insertAll(step).forEach((id, i) => model.set(id, step[i]));
          else if (step === 'ask') {
            const expected = byDistance([...model.values()], [2, 2]).map((n) => ({ ...n, id: ids[n.id] }));
            expect([await database.knn([2, 2], 4), database.ids()]).toEqual([expected.slice(0, 4), ids]);
            expect(await database.reverseKnn([2, 2], 99)).toEqual(expected);
          } else if (ids.length > 0) {
            const id = ids[(step as number) % ids.length];
            expect(valuesOf(database.delete(id))).toEqual(model.get(id));
            model.delete(id);
          }
          expect(database.size).toBe(model.size);
        }
      }),
    ),
  );

  it.each([
    [true, 'build,update,close'],
    [false, 'build,close,build,close'],
  ])('takes a run of changes to an index at once (updatable: %s)', async (updatable, expected) => {
    const events: string[] = [];
    const database = HashmapDatabase({ indexes: [listIndex(updatable, events)] }).create(bundleOf(ROWS));
    const earlier = await database.relation.knn(EuclideanDistance()).open(1);
    database.delete(0);
    database.insert([5, 5]);
    await database.knn(1, 1);
    expect(() => earlier.byId(0)).toThrow('was changed');
    await database.close();
    expect(events.join()).toBe(expected);
  });

  it('deletes by value, and tells its listeners', () => {
    const database = new UpdatableDatabase(bundleOf(ROWS));
    const events: unknown[] = [];
    const stop = database.onChange((event) => events.push([event, database.size]));
    database.insert([3, 4]);
    expect(database.deleteObject([3, 4])).toEqual([1, 3, 5]);
    stop();
    database.delete(0);
    expect(events).toEqual([
      [{ type: 'insert', ids: [5] }, 6],
      [{ type: 'delete', ids: [1, 3, 5] }, 3],
    ]);
  });

  it('copies what it is given, and inserts all or nothing', () => {
    const database = new UpdatableDatabase(bundleOf([]));
    const row = [1, 2];
    database.insert(row);
    row[0] = 9;
    expect(() => database.insertAll([[1, 1], [1]])).toThrow('vectors of 2 values');
    expect(() => database.insert('text')).toThrow('a string');
    expect([database.size, valuesOf(database.get(0))]).toEqual([1, [1, 2]]);
  });

  it('holds strings, sparse vectors and bits', async () => {
    const holding = (objects: any[]) => {
      const database = new UpdatableDatabase(bundleOf([]));
      for (const object of objects) expect(database.insert(object)).toBe(database.ids().at(-1));
      return database;
    };
    const words = holding(['cat', 'horse', 'cart']);
    expect(await words.range('car', 1, { distance: LevenshteinDistance() })).toEqual(
      [0, 2].map((id) => ({ id, distance: 1 })),
    );
    const sparse = holding([new SparseVector(3, [2], [4]), [0, 0, 0], [3, 0, 0]]);
    expect([sparse.relation.data.type, await sparse.knn(0, 3)]).toEqual([
      'sparse',
      [0, 4, 5].map((distance, id) => ({ id, distance })),
    ]);
    const bits = holding([BitVector.from([1, 0, 1]), [0, 1, 1]]);
    expect([bits.relation.data.type, bits.distance(0, 1, HammingDistance())]).toEqual(['bits', 2]);
    bits.insert([0, 0.5, 0]);
    expect(bits.ids().map((id) => valuesOf(bits.get(id)))).toEqual([
      [1, 0, 1],
      [0, 1, 1],
      [0, 0.5, 0],
    ]);
  });
});
