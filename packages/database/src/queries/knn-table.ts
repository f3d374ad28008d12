import type { KnnTable } from '../indexing/search.js';
import { createKnnTable, hasRoomFor, requireRoomFor } from './list-memory.js';
import { requireMeasurable } from './measurable.js';
import type { QueryScope } from './planner.js';

/** Makes the next table this wide at least. One that is too large is refused later, to the caller who wants it. */
export function expectTable({ planner, distance }: QueryScope, k: number): void {
  const { expectedWidths, relation } = planner;
  if (hasRoomFor(relation.size * k))
    expectedWidths.set(distance.key, Math.max(k, expectedWidths.get(distance.key) ?? 0));
}

/** A table of `k` columns or more, computed once for all who ask. */
export async function tableOfAtLeast(scope: QueryScope, kind: 'knn' | 'reverseKnn', k: number): Promise<KnnTable> {
  const { planner, distance, context } = scope;
  const { size } = planner.relation;
  requireMeasurable(planner.relation, distance);
  const known = planner.tables.get(distance.key);
  if (known && known.table.k >= k && (known.optimized || !scope.optimizedOnly)) return known.table;

  requireRoomFor(size * k, 'Choose a smaller k, or take a sample of the rows.');
  // An index that serves this k may not serve a larger one.
  const width = scope.optimizedOnly ? k : Math.max(k, planner.expectedWidths.get(distance.key) ?? 0);
  const plan = await planner.plan({ ...scope, queries: size }, { kind, k: width, bulk: true });
  const { index } = plan;
  let table = await index?.nearestTable?.(distance, width, context);
  if (!table) {
    table = createKnnTable(size, width);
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
