import type { Column, IdRange, Job, JobContext } from '@kdd/core';
import { restoreDistance, type PortableDistance } from '@kdd/distance';
import { CountCollector, NearestCollector, RangeCollector } from '../queries/collectors.js';
import { Neighbours } from '../queries/neighbours.js';
import type { Index } from './index-contract.js';
import type { NearestLists, NeighbourLists, Search, SearchScope } from './search.js';

// Worker threads load this file, so nothing that it imports may import zod.

/** One question about many objects, with the shared arrays that take the answers. */
export type BulkTask =
  | { readonly type: 'nearest'; readonly table: NearestLists }
  | {
      readonly type: 'count';
      readonly radius: number | Float64Array;
      readonly enough: number;
      readonly counts: Uint32Array;
    }
  | {
      /** The other objects in range, sorted, in the room that `lists` leaves for them. */
      readonly type: 'others';
      readonly radius: Float64Array;
      readonly lists: NeighbourLists;
    };

export interface BulkWork {
  readonly task: BulkTask;
  /** The objects to ask about. A job's input is a range of positions in this list. */
  readonly order: Uint32Array;
}

export interface SharedSearch<Structure> extends BulkWork {
  readonly structure: Structure;
  readonly data: Column;
  readonly distance: PortableDistance;
}

/** A search that every thread can run. List it among the worker's jobs. */
export interface SearchJob<Structure> extends Job<SharedSearch<Structure>, IdRange, void> {
  /** The `search` and `threaded` of an index with this structure, which is plain data in shared memory. */
  over(structure: Structure): Required<Pick<Index, 'search' | 'threaded'>>;
}

/** Defines a search as a function of plain data. `open` is called once per thread, and once per foreign query. */
export function defineSearch<Structure>(
  name: string,
  open: (structure: Structure, scope: SearchScope) => Search,
): SearchJob<Structure> {
  const job: SearchJob<Structure> = {
    name,
    prepare({ structure, data, distance, ...work }, context) {
      return bulkWorker(open(structure, { distance: restoreDistance(distance), data, queries: data }), work, context);
    },
    over: (structure) => ({ search: (scope) => open(structure, scope), threaded: { job, structure } }),
  };
  return job;
}

const MILLISECONDS_BETWEEN_CHECKPOINTS = 5;
const LONGEST_STRIDE = 64;

export function bulkWorker(
  search: Search,
  { task, order }: BulkWork,
  { checkpoint }: JobContext,
): (range: IdRange) => Promise<void> {
  const answer = answererOf(search, task);
  const answerAll = (start: number, end: number): void => {
    for (let position = start; position < end; position++) answer(order[position]);
  };
  let stride = 1;
  return async ({ start, end }) => {
    for (let position = start; position < end;) {
      const started = performance.now();
      answerAll(position, (position = Math.min(end, position + stride)));
      const quick = performance.now() - started < MILLISECONDS_BETWEEN_CHECKPOINTS;
      stride = quick ? Math.min(2 * stride, LONGEST_STRIDE) : Math.ceil(stride / 2);
      if (!quick) await checkpoint();
    }
  };
}

function answererOf(search: Search, task: BulkTask): (id: number) => void {
  switch (task.type) {
    case 'nearest': {
      const { k, ids, distances, listOf } = task.table;
      const nearest = new NearestCollector(k);
      return (id) => {
        search(id, nearest.reset());
        nearest.assertFull();
        const start = (listOf ? listOf[id] : id) * k;
        for (let rank = 0; rank < k; rank++) {
          ids[start + rank] = nearest.ids[rank];
          distances[start + rank] = nearest.distances[rank];
        }
      };
    }
    case 'count': {
      const { radius, enough, counts } = task;
      const counter = new CountCollector(enough);
      return (id) => {
        search(id, counter.reset(typeof radius === 'number' ? radius : radius[id]));
        counts[id] = counter.count;
      };
    }
    case 'others': {
      const { radius } = task;
      const { starts, ids, distances } = task.lists;
      const found = new Neighbours();
      return (id) => {
        search(id, new RangeCollector(radius[id], found));
        found.sort();
        for (let rank = 0, next = starts[id]; rank < found.length; rank++) {
          if (found.id(rank) === id) continue;
          ids[next] = found.id(rank);
          distances[next++] = found.distance(rank);
        }
      };
    }
  }
}
