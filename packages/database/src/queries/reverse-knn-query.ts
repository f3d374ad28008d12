import type { KnnTable } from '../indexing/search.js';
import { narrowTable, tableOfAtLeast } from './knn-table.js';
import type { QueryScope } from './planner.js';
import { createSearcher, requireCount, type Searcher } from './searcher.js';

/** Reverse kNN queries under one distance: which objects have the query among their k nearest? */
export interface ReverseKnnQuery {
  /**
   * k counts each object itself, so an object is its own reverse neighbour. An object from outside is taken as if it
   * were inserted last, so it loses ties. With `ties`, being as near as the k-th is enough.
   */
  open(k: number, options?: { readonly ties?: boolean }): Promise<Searcher>;
}

export function createReverseKnnQuery(scope: QueryScope): ReverseKnnQuery {
  const { data, size } = scope.planner.relation;
  return {
    async open(k, { ties = false } = {}) {
      requireCount('k', k);
      const width = Math.min(k, size);
      const table = narrowTable(await tableOfAtLeast(scope, 'reverseKnn', width), width);
      const kDistance = (id: number): number => (k > size ? Infinity : table.distances[id * table.k + k - 1]);
      return createSearcher(data, (queries) => {
        if (queries === data && !ties) {
          const { offsets, positions } = inverseOf(table);
          return (query, into) => {
            for (let i = offsets[query]; i < offsets[query + 1]; i++) {
              into.add(Math.floor(positions[i] / table.k), table.distances[positions[i]]);
            }
            into.sort();
          };
        }
        const measure = scope.distance.bind(queries, data);
        return (query, into) => {
          for (let id = 0; id < size; id++) {
            const distance = measure(query, id);
            if (distance < kDistance(id) || (ties && distance === kDistance(id))) into.add(id, distance);
          }
          into.sort();
        };
      });
    },
  };
}

/** For each object, the positions at which it stands in a table. */
interface Inverse {
  readonly offsets: Uint32Array;
  readonly positions: Uint32Array;
}

const lastInverse = new WeakMap<KnnTable, Inverse>();

function inverseOf(table: KnnTable): Inverse {
  const known = lastInverse.get(table);
  if (known) return known;
  const size = table.ids.length / table.k;
  const offsets = new Uint32Array(size + 1);
  table.ids.forEach((id) => offsets[id + 1]++);
  for (let id = 0; id < size; id++) offsets[id + 1] += offsets[id];
  const next = offsets.slice();
  const positions = new Uint32Array(table.ids.length);
  table.ids.forEach((id, position) => (positions[next[id]++] = position));
  const inverse = { offsets, positions };
  lastInverse.set(table, inverse);
  return inverse;
}
