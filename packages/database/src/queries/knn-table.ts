import { sharedFloat64, sharedUint32 } from '@kdd/core';
import type { KnnTable } from '../indexing/search.js';
import { requireMeasurable } from './measurable.js';
import { requireRoomFor } from './neighbourhoods.js';
import type { QueryScope } from './planner.js';

export function createKnnTable(size: number, k: number): KnnTable {
  requireRoomFor(size * k, 'Choose a smaller k, or take a sample of the rows.');
  return { k, ids: sharedUint32(size * k), distances: sharedFloat64(size * k) };
}

/** A table of `k` columns or more, computed once for all who ask. */
export async function tableOfAtLeast(scope: QueryScope, kind: 'knn' | 'reverseKnn', k: number): Promise<KnnTable> {
  const { planner, distance, context } = scope;
  const { size } = planner.relation;
  requireMeasurable(planner.relation, distance);
  const known = planner.tables.get(distance.key);
  if (known && known.table.k >= k && (known.optimized || !scope.optimizedOnly)) return known.table;

  requireRoomFor(size * k, 'Choose a smaller k, or take a sample of the rows.');
  const plan = await planner.plan({ ...scope, queries: size }, { kind, k, bulk: true });
  const { index } = plan;
  let table = await index?.nearestTable?.(distance, k, context);
  if (!table) {
    table = createKnnTable(size, k);
    await plan.run('Finding nearest neighbours', { type: 'nearest', table });
  }
  plan.assertCurrent();
  planner.tables.set(distance.key, { table, optimized: index !== undefined });
  return table;
}

/** The first `k` columns of a table. */
export function narrowTable(table: KnnTable, k: number): KnnTable {
  if (table.k === k) return table;
  const size = table.ids.length / table.k;
  const narrow = createKnnTable(size, k);
  for (let id = 0; id < size; id++) {
    for (let rank = 0; rank < k; rank++) {
      narrow.ids[id * k + rank] = table.ids[id * table.k + rank];
      narrow.distances[id * k + rank] = table.distances[id * table.k + rank];
    }
  }
  return narrow;
}
