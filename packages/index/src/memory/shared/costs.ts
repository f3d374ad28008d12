import type { Column } from '@kdd/core';
import type { IndexedObjects, QueryRequest } from '@kdd/database';

// Rough times in nanoseconds, by which indexes bid for a request. Only their ratios matter, and no result depends on them.

/** What a range query is taken to find, and where counting is taken to stop. */
const USUAL_NEIGHBOURS = 10;
/** Borůvka's algorithm searches from an object in several rounds, while Prim's needs only half a scan for each. */
const SEARCHES_FOR_SPANNING = 4;

export const neighboursOf = ({ k }: QueryRequest): number => k ?? USUAL_NEIGHBOURS;

/** The time of one distance. */
export function costOfDistance(data: Column): number {
  if (data.type === 'dense') return 8 + 1.2 * data.dimensions;
  if (data.type === 'sparse') return 20 + (10 * data.values.length) / data.size;
  return data.type === 'bits' ? 20 + data.dimensions / 8 : 200;
}

/** How many times as quick as a scan an index is that takes these times. */
export function speedupOf(
  { data, size }: IndexedObjects,
  { kind, queries }: QueryRequest,
  cost: { readonly build: number; readonly query: number },
): number {
  const query = kind === 'spanningTree' ? SEARCHES_FOR_SPANNING * cost.query : cost.query;
  return kind === 'distance' ? 0 : (queries * size * costOfDistance(data)) / (cost.build + queries * query);
}
