import { createBundle, createRandom, toSparse, type Column, type DenseColumn, type Random } from '@kdd/core';
import { Database, HashmapDatabase, type DatabaseObject, type IndexFactory } from '@kdd/database';
import * as all from '@kdd/distance';
import type { Distance } from '@kdd/distance';
import fc from 'fast-check';
import { expect } from 'vitest';

export type Storage = 'dense' | 'sparse' | 'strings';

/** A distance, and the data that it can compare. */
export interface DistanceCase {
  readonly distance: Distance;
  readonly storages: readonly Storage[];
  readonly dimensions?: number;
}

const onVectors = (distance: Distance, dimensions?: number): DistanceCase => ({
  distance,
  storages: ['dense', 'sparse'],
  dimensions,
});

/** Every built-in distance. Filter it by what an index accepts. */
export const DISTANCE_CASES: readonly DistanceCase[] = [
  ...[
    all.EuclideanDistance(),
    all.SquaredEuclideanDistance(),
    all.ManhattanDistance(),
    all.MaximumDistance(),
    all.LPNormDistance({ p: 3 }),
    all.LPNormDistance({ p: 0.5 }),
    all.CosineDistance(),
    all.ArcCosineDistance(),
    all.PearsonCorrelationDistance(),
    all.CanberraDistance(),
    all.BrayCurtisDistance(),
    all.JaccardSimilarityDistance(),
    all.HammingDistance(),
    all.DTWDistance(),
  ].map((distance) => onVectors(distance)),
  onVectors(all.WeightedEuclideanDistance({ weights: [2, 0, 0.3] }), 3),
  { distance: all.LatLngDistance(), storages: ['dense'], dimensions: 2 },
  { distance: all.LngLatDistance(), storages: ['dense'], dimensions: 2 },
  { distance: all.LevenshteinDistance(), storages: ['strings'] },
];

/** What to hold to the linear scan. */
export interface AgreementSpec extends DistanceCase {
  /** Called once per run. It can draw the index's options. */
  readonly index: (random: Random) => IndexFactory;
  /** False for an index that does not answer range queries itself. */
  readonly servesRanges?: boolean;
  readonly runs?: number;
  readonly mostObjects?: number;
}

/** Values that stay on earth as degrees: ties, ties up to rounding, mostly zeros, and none of these. */
const TAME_VALUES: readonly ((random: Random) => number)[] = [
  (random) => random.int(4) - 1,
  (random) => random.int(7) / 10,
  (random) => (random.int(4) === 0 ? random.gaussian() : 0),
  (random) => 180 * random.float() - 90,
];

/** Far from the origin, with wild outliers, tiny and huge. */
const WILD_VALUES: typeof TAME_VALUES = [
  (random) => 1e9 + random.int(50) / 1000,
  (random) => random.gaussian() * (random.int(40) === 0 ? 1e12 : 1),
  (random) => random.int(5) * 1e-140,
  (random) => random.int(5) * 1e140,
];

/**
 * Checks on random data, full of duplicates and ties, that every kind of query gives through the index exactly what
 * it gives by a scan, also after inserts, deletes, and closing and reopening.
 */
export async function expectAgreementWithScan(spec: AgreementSpec): Promise<void> {
  const { distance, storages, runs = 7, mostObjects = 60 } = spec;
  const values = distance.definition.name.startsWith('geo.') ? TAME_VALUES : [...TAME_VALUES, ...WILD_VALUES];
  const property = fc.asyncProperty(fc.noBias(fc.nat()), async (seed) => {
    const random = createRandom(seed, distance.key);
    const storage = storages[random.int(storages.length)];
    const dimensions = spec.dimensions ?? [1, 2, 3, 5, 11][random.int(5)];
    const value = values[random.int(values.length)];
    const drawn: (number[] | string)[] = [];
    const draw = (): number[] | string => {
      if (drawn.length > 0 && random.int(4) === 0) drawn.push(drawn[random.int(Math.min(3, drawn.length))]);
      else if (storage === 'strings')
        drawn.push(Array.from({ length: random.int(7) }, () => 'abc'[random.int(3)]).join(''));
      else drawn.push(Array.from({ length: dimensions }, () => value(random)));
      return drawn[drawn.length - 1];
    };
    const data = columnOf(Array.from({ length: 1 + random.int(mostObjects) }, draw), storage);
    const database = HashmapDatabase({ indexes: [spec.index(random)] }).create(
      createBundle(data, { name: 'test', format: 'memory' }),
    );
    try {
      for (let round = 0; round < 2; round++) {
        if (database.size > 0) await compare(database, { spec, random, foreign: draw() });
        if (random.int(3) === 0) await database.close();
        for (const id of database.sample(random.int(database.size + 1), seed)) database.delete(id);
        database.insertAll(Array.from({ length: random.int(mostObjects >> 1) }, draw));
      }
    } finally {
      await database.close();
    }
  });
  await fc.assert(property, { numRuns: runs, endOnFailure: true });
}

export function denseColumn(rows: readonly (readonly number[])[]): DenseColumn {
  return { type: 'dense', size: rows.length, dimensions: rows[0].length, values: Float64Array.from(rows.flat()) };
}

function columnOf(objects: readonly (number[] | string)[], storage: Storage): Column {
  if (storage === 'strings') return { type: 'strings', size: objects.length, values: objects as string[] };
  const dense = denseColumn(objects as number[][]);
  return storage === 'dense' ? dense : toSparse(dense);
}

interface Trial {
  readonly spec: AgreementSpec;
  readonly random: Random;
  readonly foreign: DatabaseObject;
}

async function compare(indexed: Database, { spec, random, foreign }: Trial): Promise<void> {
  const { distance, servesRanges = true } = spec;
  const { data, keys, rows, source, size } = indexed.relation;
  const scanned = new Database({ data, keys, rows, source });
  const k = 1 + random.int(Math.min(size, 8));
  const ids = Array.from({ length: 2 }, () => random.int(size));
  // A distance that occurs puts objects exactly on the boundary.
  const radius = (await scanned.knn(keys[ids[0]], 1 + random.int(size), { distance })).at(-1)?.distance ?? 0;
  const isCore = Uint8Array.from({ length: size }, () => random.int(2));

  const answers = async (database: Database, optimizedOnly: boolean): Promise<unknown[]> => {
    const byRadius = { distance, optimizedOnly: optimizedOnly && servesRanges };
    const found: unknown[] = [];
    for (const query of [...ids.map((id) => keys[id]), foreign]) {
      found.push(await database.knn(query, k, { distance, optimizedOnly }));
      found.push(await database.knn(query, k, { ...byRadius, ties: true }));
      found.push(await database.range(query, radius, byRadius));
      found.push(await database.reverseKnn(query, k, { distance, optimizedOnly }));
    }
    if (k < size) {
      const lists = await database.relation.knn(distance, { optimizedOnly }).all(k, { ties: true });
      found.push([...keys.keys()].map((id) => [lists.ids(id), lists.distances(id)]).join(';'));
    }
    const range = database.relation.range(distance, byRadius);
    found.push((await range.count(radius, { enough: k })).join(), (await range.count(radius)).join());
    found.push((await range.regions(radius, isCore)).join());
    const sweep = await range.sweep(radius);
    for (const id of [...ids, ...keys.keys()]) {
      const taken: number[] = [];
      sweep(id, (other) => taken.push(other));
      found.push(taken.sort((a, b) => a - b).join());
    }
    return found;
  };
  expect(await answers(indexed, true)).toEqual(await answers(scanned, false));
}
