import { sequence, sharedUint32 } from '@kdd/core';
import type { KnnTable, NeighbourLists } from '../indexing/search.js';
import { createEntries, requireRoomFor, takeSpareRoom } from './list-memory.js';
import type { Plan } from './plan.js';

/** Every object's nearest other objects, by rising distance and then id. Do not change the arrays. */
export class Neighbourhoods {
  /** Each list has k entries, and more only through ties. */
  readonly k: number;
  /** @internal For hot loops and threads. */
  readonly flat: NeighbourLists;

  /** @internal */
  constructor(k: number, flat: NeighbourLists) {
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
    return this.flat.distances[this.flat.starts[id] + this.k - 1];
  }
}

/** Where in a table an object's `rank`-th other neighbour is, from 0. Among duplicates it may not be in its own row. */
export function positionOfOther({ k, ids }: KnnTable, id: number, rank: number): number {
  for (let position = id * k; position <= id * k + rank; position++) if (ids[position] === id) return id * k + rank + 1;
  return id * k + rank;
}

/** The objects whose lists run on past the k-th, and how to find the rest. */
export interface TiedObjects {
  readonly ids: Uint32Array;
  /** Per object, but set for these only. */
  readonly radius: Float64Array;
  readonly plan: Plan;
}

/**
 * Most lists are a row of the table without its first entry, the object itself, and stay where they are. The others
 * are written after the table: those of duplicates, and those that range queries complete with ties.
 */
export async function neighbourhoodsFrom(table: KnnTable, k: number, tied?: TiedObjects): Promise<Neighbourhoods> {
  const size = table.ids.length / table.k;
  const counts = sharedUint32(size).fill(k + 1);
  await tied?.plan.run('Counting ties', { type: 'count', radius: tied.radius, enough: size, counts }, tied.ids);
  const bounds = { starts: sharedUint32(size), ends: sharedUint32(size) };
  let moved = pointIntoTable(table, { k, counts }, bounds);
  const lengthOfMoved = (): number => moved.reduce((total, id) => total + counts[id] - 1, 0);

  let room = takeSpareRoom(table, lengthOfMoved());
  if (!room) {
    moved = sequence(size);
    const total = lengthOfMoved();
    requireRoomFor(
      total,
      'Very many objects are equally far apart. Remove duplicate rows with -dbc.filter dedup, or use another distance.',
    );
    room = { ...createEntries(total), start: 0 };
  }
  const lists = { ...bounds, ids: room.ids, distances: room.distances };
  let next = room.start;
  for (const id of moved) {
    lists.starts[id] = next;
    lists.ends[id] = next += counts[id] - 1;
    if (counts[id] === k + 1) copyOthers(table, id, lists);
  }
  await tied?.plan.run('Collecting ties', { type: 'others', radius: tied.radius, lists }, tied.ids);
  return new Neighbourhoods(k, lists);
}

/** Returns the objects whose lists are no part of the table. */
function pointIntoTable(
  { k: width, ids }: KnnTable,
  { k, counts }: { readonly k: number; readonly counts: Uint32Array },
  { starts, ends }: Pick<NeighbourLists, 'starts' | 'ends'>,
): Uint32Array {
  const others = new Uint32Array(counts.length);
  let count = 0;
  for (let id = 0; id < counts.length; id++) {
    ends[id] = (starts[id] = id * width + 1) + k;
    others[count] = id;
    count += Number(ids[id * width] !== id) | Number(counts[id] > k + 1);
  }
  return others.subarray(0, count);
}

function copyOthers(table: KnnTable, id: number, { starts, ends, ids, distances }: NeighbourLists): void {
  for (let from = id * table.k, to = starts[id], end = ends[id]; to < end; from++) {
    if (table.ids[from] === id) continue;
    ids[to] = table.ids[from];
    distances[to++] = table.distances[from];
  }
}
