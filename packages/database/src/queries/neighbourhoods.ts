import { formatCount, KddError, sharedFloat64, sharedUint32 } from '@kdd/core';
import type { KnnTable } from '../indexing/search.js';
import type { Plan } from './plan.js';

/** 12 bytes each: 6 GB. */
const MOST_NEIGHBOURS = 500_000_000;

/** Every object's nearest other objects, by rising distance and then id. Do not change the arrays. */
export class Neighbourhoods {
  /** Each list has k entries, and more only through ties. */
  readonly k: number;
  /** @internal For hot loops and threads: the list of `id` lies from `offsets[id]` up to `offsets[id + 1]`. */
  readonly flat: { readonly offsets: Uint32Array; readonly ids: Uint32Array; readonly distances: Float64Array };

  /** @internal */
  constructor(k: number, flat: Neighbourhoods['flat']) {
    this.k = k;
    this.flat = flat;
  }

  ids(id: number): Uint32Array {
    return this.flat.ids.subarray(this.flat.offsets[id], this.flat.offsets[id + 1]);
  }

  distances(id: number): Float64Array {
    return this.flat.distances.subarray(this.flat.offsets[id], this.flat.offsets[id + 1]);
  }

  /** The distance to the k-th neighbour. */
  kDistance(id: number): number {
    return this.flat.distances[this.flat.offsets[id] + this.k - 1];
  }
}

export const hasRoomFor = (neighbours: number): boolean => neighbours <= MOST_NEIGHBOURS;

export function requireRoomFor(neighbours: number, remedy: string): void {
  if (hasRoomFor(neighbours)) return;
  const problem = `The neighbour lists would hold ${formatCount(neighbours)} entries, and the limit is ${formatCount(MOST_NEIGHBOURS)} (6 GB).`;
  throw new KddError('KDD_LIMIT', problem, { remedy });
}

/** Where in a table an object's `rank`-th other neighbour is, from 0. Among duplicates it may not be in its own row. */
export function positionOfOther({ k, ids }: KnnTable, id: number, rank: number): number {
  for (let position = id * k; position <= id * k + rank; position++) if (ids[position] === id) return id * k + rank + 1;
  return id * k + rank;
}

/** The objects whose lists run on past the k-th, and how to find the rest. */
export interface TiedObjects {
  readonly ids: Uint32Array;
  readonly radius: Float64Array;
  readonly plan: Plan;
}

/** Takes each object out of its own row, and completes the lists of tied objects by range queries. */
export async function neighbourhoodsFrom(table: KnnTable, k: number, tied?: TiedObjects): Promise<Neighbourhoods> {
  const size = table.ids.length / table.k;
  const counts = sharedUint32(size).fill(k + 1);
  await tied?.plan.run('Counting ties', { type: 'count', radius: tied.radius, enough: size, counts }, tied.ids);
  const offsets = sharedUint32(size + 1);
  let total = 0;
  for (let id = 0; id < size; id++) offsets[id + 1] = total += counts[id] - 1;
  requireRoomFor(
    total,
    'Very many objects are equally far apart. Remove duplicate rows with -dbc.filter dedup, or use another distance.',
  );

  const flat = { offsets, ids: sharedUint32(total), distances: sharedFloat64(total) };
  copyOthers(table, k, flat);
  await tied?.plan.run('Collecting ties', { type: 'others', radius: tied.radius, ...flat }, tied.ids);
  return new Neighbourhoods(k, flat);
}

function copyOthers(table: KnnTable, k: number, { offsets, ids, distances }: Neighbourhoods['flat']): void {
  for (let id = 0; id < offsets.length - 1; id++) {
    for (let from = id * table.k, to = offsets[id], end = to + k; to < end; from++) {
      if (table.ids[from] === id) continue;
      ids[to] = table.ids[from];
      distances[to++] = table.distances[from];
    }
  }
}
