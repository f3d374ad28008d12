import { sum, type Bundle } from '@kdd/core';
import { UpdatableDatabase, type Database, type Index, type IndexFactory, type QueryKind } from '@kdd/database';
import {
  CosineDistance,
  distanceKind,
  EuclideanDistance,
  LevenshteinDistance,
  ManhattanDistance,
  SquaredEuclideanDistance,
  type Distance,
} from '@kdd/distance';
import { componentsIn } from '@kdd/parameters';
import { awkwardForms, contentOf, type Sample } from './samples.js';
import { allowingRefusal, demand, demandEqual, firstAccepted, onAccepted, type Checks } from './verdicts.js';

/** Enough for a tree to have several levels. */
const SIZE = 120;
const SMALL_SIZE = 24;
const K = 4;

export function indexChecks(factory: IndexFactory, allSamples: readonly Sample[]): Checks {
  const samples = allSamples.filter(({ name }) => name !== 'documents');
  const own = Object.values(factory.options)
    .flatMap(componentsIn)
    .filter((part): part is Distance => part.definition.kind.name === distanceKind.name);
  const usual = [EuclideanDistance(), SquaredEuclideanDistance(), ManhattanDistance(), CosineDistance()];
  const distances = own.length > 0 ? own : [...usual, LevenshteinDistance()];

  /** Resolves to whether the index said that it serves any of the queries. */
  const compare = async (bundle: Bundle, change?: (database: UpdatableDatabase) => void): Promise<boolean> => {
    const spy = spyOn(factory);
    const [indexed, scanned] = [[spy.factory], []].map((indexes) => new UpdatableDatabase(bundle, { indexes }));
    let compared = false;
    try {
      await indexed.buildIndexes();
      if (change) [indexed, scanned].forEach(change);
      for (const distance of distances.filter(spy.serves)) {
        const expected = await answersOf(scanned, distance).catch(() => undefined);
        const complaint = `Under ${distance.definition.name} it differs from a scan`;
        if (!expected) continue;
        demandEqual(await answersOf(indexed, distance), expected, complaint);
        compared = true;
      }
    } finally {
      await indexed.close();
    }
    return compared;
  };
  let found: Promise<Sample> | undefined;
  const load = async (size?: number): Promise<Bundle> =>
    (await (found ??= firstAccepted(samples, async (sample) => compare(await sample.load(K + 2))))).load(size);

  return {
    async 'agrees with a scan'() {
      let served = false;
      await onAccepted(samples, async (sample) => {
        served = (await compare(await sample.load(served ? SMALL_SIZE : SIZE))) || served;
      });
      demand(served, 'It serves none of the queries. Give it `data` that it serves, or its distance as an option.');
    },

    async 'copes with tiny, constant and duplicate data'() {
      for (const [name, bundle] of awkwardForms(await load(SMALL_SIZE)))
        await allowingRefusal(name, () => compare(bundle));
    },

    async 'agrees with a scan after inserts and deletes'() {
      await compare(await load(45), (database) => {
        for (const id of database.ids().filter((each) => each % 3 === 1)) database.delete(id);
        for (const id of database.ids().slice(0, 8)) database.insert(database.get(id));
      });
    },

    async 'leaves its input unchanged'() {
      const bundle = await load(SMALL_SIZE);
      await compare(bundle);
      demandEqual(contentOf(bundle), contentOf(await load(SMALL_SIZE)), 'The data has changed');
    },
  };
}

/** The same index, and a way to ask the built one whether it serves any query under a distance. */
function spyOn(factory: IndexFactory): { readonly factory: IndexFactory; serves(distance: Distance): boolean } {
  let index: Index | undefined;
  const kinds: QueryKind[] = ['distance', 'range', 'knn', 'reverseKnn', 'spanningTree'];
  return {
    factory: { ...factory, build: async (context) => (index = await factory.build(context)) },
    serves: (distance) =>
      kinds.some((kind) => [true, false].some((bulk) => index?.serves({ kind, distance, k: 1, bulk, queries: SIZE }))),
  };
}

async function answersOf(database: Database, distance: Distance): Promise<object> {
  const { relation } = database;
  const k = Math.min(K, relation.size);
  const asked = database.ids().filter((_, position) => position % 16 === 0);
  const single = [];
  for (const query of [...asked, database.get(asked[0])]) {
    const knn = await database.knn(query, k, { distance });
    single.push({
      knn,
      // Out to the k-th neighbour, so that an object lies exactly on the rim.
      range: await database.range(query, knn[k - 1].distance, { distance }),
      knnWithTies: await database.knn(query, k, { distance, ties: true }),
    });
  }
  const radius = single[0].knn[k - 1].distance;
  const sweep = await relation.range(distance).sweep(radius);
  const sweptFrom = new Int32Array(relation.size).fill(-1);
  for (let id = 0; id < relation.size; id += 2) sweep(id, (taken) => (sweptFrom[taken] = id));
  const { ids, distances } = await relation.knn(distance).table(k);
  return {
    single,
    sweptFrom,
    knnTable: { ids, distances },
    counts: await relation.range(distance).count(radius),
    reverseKnn: await database.reverseKnn(asked[0], k, { distance }),
    pair: (await relation.distance(distance))(0, relation.size - 1),
    spanningTreeLength: sum((await relation.spanningTree(distance)).lengths.toSorted()),
  };
}
