import type { KnnTable, NearestLists } from '../indexing/search.js';
import { createKnnTable, hasRoomFor, requireRoomFor } from './list-memory.js';
import { requireMeasurable } from './measurable.js';
import type { QueryScope } from './planner.js';

/** Makes the next table this wide at least. One that is too large is refused later, to the caller who wants it. */
export function expectTable({ planner, distance }: QueryScope, k: number): void {
  const { expectedWidths, relation } = planner;
  if (hasRoomFor(relation.size * k))
    expectedWidths.set(distance.key, Math.max(k, expectedWidths.get(distance.key) ?? 0));
}

export function knownTable({ planner, distance, optimizedOnly }: QueryScope, k: number): NearestLists | undefined {
  const known = planner.tables.get(distance.key);
  return known && known.table.k >= k && (known.optimized || !optimizedOnly) ? known.table : undefined;
}

/** A table of `k` columns or more, computed once for all who ask. */
export async function tableOfAtLeast(scope: QueryScope, kind: 'knn' | 'reverseKnn', k: number): Promise<NearestLists> {
  const { planner, distance, context } = scope;
  const { size } = planner.relation;
  requireMeasurable(planner.relation, distance);
  const known = knownTable(scope, k);
  if (known) return known;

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

const lastNarrowed = new WeakMap<NearestLists, KnnTable>();

/** The first `k` columns of a table, by id. */
export function narrowTable(table: NearestLists, k: number): KnnTable {
  const { listOf } = table;
  const known = listOf || table.k > k ? lastNarrowed.get(table) : table;
  if (known?.k === k) return known;
  const size = listOf?.length ?? table.ids.length / table.k;
  const narrow = createKnnTable(size, k);
  lastNarrowed.set(table, narrow);
  for (let id = 0; id < size; id++) {
    for (let rank = 0, from = (listOf?.[id] ?? id) * table.k; rank < k; rank++) {
      narrow.ids[id * k + rank] = table.ids[from + rank];
      narrow.distances[id * k + rank] = table.distances[from + rank];
    }
  }
  return narrow;
}
