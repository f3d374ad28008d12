import { inputError, plural } from '@kdd/core';
import type { KnnTable } from '../indexing/search.js';
import { NearestCollector, RangeCollector } from './collectors.js';
import { findKDistances } from './k-distances.js';
import { expectTable, narrowTable, tableOfAtLeast } from './knn-table.js';
import { neighbourhoodsFrom, type Neighbourhoods } from './neighbourhoods.js';
import type { QueryScope } from './planner.js';
import { createSearcher, requireCount, type Searcher } from './searcher.js';

/** Nearest-neighbour queries under one distance. Answers go by rising distance, and ties by rising id. */
export interface KnnQuery {
  /**
   * Every object's `k` nearest other objects: k does not count the object. It runs on all threads, and once for
   * all algorithms that ask for this k or a smaller one.
   *
   * With `ties`, all objects as near as the k-th are included. `'nonzero'` leaves them out where the k-th is at
   * distance 0, as m duplicates would otherwise take m² entries.
   */
  all(k: number, options?: { readonly ties?: boolean | 'nonzero' }): Promise<Neighbourhoods>;
  /**
   * Announces a later `all(k)`, so that an earlier call with a smaller k finds enough for both. It computes nothing.
   * @internal
   */
  expect(k: number): void;
  /**
   * Every object's `k` nearest, where k counts the object. One with k earlier duplicates is not in its own row.
   * @internal
   */
  table(k: number): Promise<KnnTable>;
  /** @internal Only the last column of `table(k)`, in memory that is linear in the objects. */
  kDistances(k: number): Promise<Float64Array>;
  /** For one query at a time, where k counts the object. With `ties`, all as near as the k-th are included. */
  open(k: number, options?: { readonly ties?: boolean }): Promise<Searcher>;
}

export function createKnnQuery(scope: QueryScope): KnnQuery {
  const { data, size, source } = scope.planner.relation;
  const requireObjects = (k: number, needed: number): void => {
    requireCount('k', k);
    if (needed <= size) return;
    throw inputError(
      `Finding ${plural(k, 'neighbour')} of each takes ${plural(needed, 'object')}, but there are ${size}.`,
      {
        place: { file: source.name },
        remedy: size > 1 ? `Choose a k of at most ${size - (needed - k)}.` : 'Give it more data.',
      },
    );
  };
  // One column for the object, and one to show ties: also if they are not wanted, as the next caller may differ.
  const widthFor = (k: number): number => Math.min(size, k + 2);
  return {
    async all(k, { ties = false } = {}) {
      requireObjects(k, k + 1);
      const table = await tableOfAtLeast(scope, 'knn', widthFor(k));
      const tiesBeyond = !ties || k + 1 === size ? Infinity : ties === 'nonzero' ? 0 : -Infinity;
      return neighbourhoodsFrom(scope, { table, k, tiesBeyond });
    },

    expect(k) {
      requireCount('k', k);
      if (k < size) expectTable(scope, widthFor(k));
    },

    async table(k) {
      requireObjects(k, k);
      return narrowTable(await tableOfAtLeast(scope, 'knn', k), k);
    },

    async kDistances(k) {
      requireObjects(k, k);
      return findKDistances(scope, k);
    },

    async open(k, { ties = false } = {}) {
      requireCount('k', k);
      const nearest = new NearestCollector(Math.min(k, size));
      // Ties can run on past any k, so they need an index that can search by radius.
      const question = ties ? ({ kind: 'range' } as const) : ({ kind: 'knn', k: nearest.k } as const);
      const plan = await scope.planner.plan(scope, { ...question, bulk: false });
      return createSearcher(data, (queries) => {
        const search = plan.search(queries);
        return (query, into) => {
          plan.assertCurrent();
          search(query, nearest.reset());
          nearest.assertFull();
          if (ties) {
            search(query, new RangeCollector(nearest.limit, into));
            into.sort();
          } else for (let rank = 0; rank < nearest.k; rank++) into.add(nearest.ids[rank], nearest.distances[rank]);
        };
      });
    },
  };
}
