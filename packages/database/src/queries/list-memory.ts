import { formatCount, KddError, sharedFloat64, sharedUint32 } from '@kdd/core';
import type { KnnTable } from '../indexing/search.js';

/** 12 bytes each: 6 GB. */
const MOST_NEIGHBOURS = 500_000_000;
/** The room after a table, as a share of its size. It costs no memory until it is written to. */
const SPARE_SHARE = 1 / 4;

type Entries = Pick<KnnTable, 'ids' | 'distances'>;

/** Arrays that begin with a table, and are free from `start` on. */
export interface Room extends Entries {
  readonly start: number;
}

const spareRooms = new WeakMap<KnnTable['ids'], Room>();

export const hasRoomFor = (neighbours: number): boolean => neighbours <= MOST_NEIGHBOURS;

export function requireRoomFor(neighbours: number, remedy: string): void {
  if (hasRoomFor(neighbours)) return;
  const problem = `The neighbour lists would hold ${formatCount(neighbours)} entries, and the limit is ${formatCount(MOST_NEIGHBOURS)} (6 GB).`;
  throw new KddError('KDD_LIMIT', problem, { remedy });
}

export const createEntries = (count: number): Entries => ({
  ids: sharedUint32(count),
  distances: sharedFloat64(count),
});

export function createKnnTable(size: number, k: number): KnnTable {
  const count = size * k;
  requireRoomFor(count, 'Choose a smaller k, or take a sample of the rows.');
  const { ids, distances } = createEntries(Math.min(MOST_NEIGHBOURS, Math.ceil(count * (1 + SPARE_SHARE))));
  const table = { k, ids: ids.subarray(0, count), distances: distances.subarray(0, count) };
  spareRooms.set(table.ids, { ids, distances, start: count });
  return table;
}

/** Reserves room for `count` more entries after a table, if it has that much. */
export function takeSpareRoom(table: KnnTable, count: number): Room | undefined {
  const room = spareRooms.get(table.ids);
  if (!room || room.start + count > room.ids.length) return undefined;
  spareRooms.set(table.ids, { ...room, start: room.start + count });
  return room;
}
