import { sequence, sharedConcatenation, sharedFloat64, sharedUint32, splitIntoRanges } from '@kdd/core';
import type { NearestLists, NeighbourLists } from '../indexing/search.js';
import { createEntries, requireRoomFor, takeSpareRoom, type Room } from './list-memory.js';
import type { QueryScope } from './planner.js';
import { surveyJob, type Survey } from './survey-job.js';

const OBJECTS_A_RANGE = 2048;

/** The arrays of {@link Neighbourhoods}. */
export interface FlatNeighbourhoods extends NeighbourLists {
  readonly kDistances: Float64Array;
  /** All ids, near ones together if the index knows. A pass in this order finds the neighbours' values in the cache. */
  readonly order: Uint32Array;
}

/** Every object's nearest other objects, by rising distance and then id. Do not change the arrays. */
export class Neighbourhoods {
  /** Each list has k entries, and more only through ties. */
  readonly k: number;
  /** @internal For hot loops and threads. */
  readonly flat: FlatNeighbourhoods;

  /** @internal */
  constructor(k: number, flat: FlatNeighbourhoods) {
    this.k = k;
    this.flat = flat;
  }

  ids(id: number): Uint32Array {
    return this.flat.ids.subarray(this.flat.starts[id], this.flat.ends[id]);
  }

  distances(id: number): Float64Array {
    return this.flat.distances.subarray(this.flat.starts[id], this.flat.ends[id]);
  }

  /** The distance to the k-th neighbour. */
  kDistance(id: number): number {
    return this.flat.kDistances[id];
  }
}

/**
 * Most lists are those of the table without their first entry, the object itself, and stay where they are. The others
 * are written after the table: those of duplicates, and those that range queries complete with ties.
 */
export async function neighbourhoodsFrom(
  scope: QueryScope,
  { table: given, k, tiesBeyond }: { readonly table: NearestLists } & Pick<Survey, 'k' | 'tiesBeyond'>,
): Promise<Neighbourhoods> {
  const { planner, context } = scope;
  const { size } = planner.relation;
  const order = given.order ?? sequence(size);
  const table = { ...given, order, listOf: given.listOf ?? order };
  const found = { starts: sharedUint32(size), ends: sharedUint32(size), kDistances: sharedFloat64(size) };
  const exceptions = await context.parallel('Listing neighbours', surveyJob, {
    shared: { table, k, tiesBeyond, ...found },
    inputs: splitIntoRanges(size, OBJECTS_A_RANGE),
  });
  const [tied, copies] = (['tied', 'copies'] as const).map((kind) =>
    sharedConcatenation(exceptions.map((each) => each[kind])),
  );

  const hints = { queries: 2 * tied.length, optimizedOnly: false };
  const plan = tied.length > 0 ? await planner.plan({ ...scope, ...hints }, { kind: 'range', bulk: false }) : undefined;
  const [radius, counts] = [found.kDistances, sharedUint32(size)];
  await plan?.run('Counting ties', { type: 'count', radius, enough: size, counts }, tied);
  const tiedEntries = tied.reduce((total, id) => total + counts[id] - 1, 0);

  const spare = takeSpareRoom(given, tiedEntries + copies.length * k);
  const moved = spare ? copies : order.filter((id) => counts[id] === 0);
  const { start, ...entries } = spare ?? freshRoom(tiedEntries + moved.length * k);
  const lists = { ...found, ...entries, order };
  let next = start;
  const place = (id: number, length: number): void => {
    lists.starts[id] = next;
    lists.ends[id] = next += length;
  };
  for (const id of tied) place(id, counts[id] - 1);
  await context.forEach('Copying neighbours', moved.length, (i) => {
    place(moved[i], k);
    copyOthers(table, moved[i], lists);
  });
  await plan?.run('Collecting ties', { type: 'others', radius, lists }, tied);
  return new Neighbourhoods(k, lists);
}

function freshRoom(count: number): Room {
  requireRoomFor(
    count,
    'Very many objects are equally far apart. Remove duplicate rows with -dbc.filter dedup, or use another distance.',
  );
  return { ...createEntries(count), start: 0 };
}

function copyOthers(table: Survey['table'], id: number, { starts, ends, ids, distances }: NeighbourLists): void {
  for (let from = table.listOf[id] * table.k, to = starts[id], end = ends[id]; to < end; from++) {
    if (table.ids[from] === id) continue;
    ids[to] = table.ids[from];
    distances[to++] = table.distances[from];
  }
}
