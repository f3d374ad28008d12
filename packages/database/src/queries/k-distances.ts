import { NearestCollector } from './collectors.js';
import { knownTable, tableOfAtLeast } from './knn-table.js';
import type { QueryScope } from './planner.js';

/** A table of neighbours is quicker than single searches, but takes 12 bytes an entry. */
const MOST_TABLE_ENTRIES = 20_000_000;
const ALWAYS_TABULATED = 32;

/** Each object's distance to its k-th nearest, where k counts the object. */
export async function findKDistances(scope: QueryScope, k: number): Promise<Float64Array> {
  const { planner, distance, context } = scope;
  const { size } = planner.relation;
  const isTabulated = k <= ALWAYS_TABULATED || size * k <= MOST_TABLE_ENTRIES;
  if (!knownTable(scope, k)) {
    const plan = await planner.plan(scope, { kind: 'knn', k, bulk: isTabulated });
    const found = await plan.index?.kDistances?.(distance, k, context);
    plan.assertCurrent();
    if (found) return found;
    if (!isTabulated) {
      const [search, nearest, kDistances] = [plan.search(), new NearestCollector(k), new Float64Array(size)];
      await context.forEach('Finding nearest neighbours', size, (id) => {
        plan.assertCurrent();
        search(id, nearest.reset());
        nearest.assertFull();
        kDistances[id] = nearest.limit;
      });
      return kDistances;
    }
  }
  const table = await tableOfAtLeast(scope, 'knn', k);
  return new Float64Array(size).map((_, id) => table.distances[(table.listOf?.[id] ?? id) * table.k + k - 1]);
}
