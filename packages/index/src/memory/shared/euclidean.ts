import type { DenseColumn } from '@kdd/core';
import type { Collector, Search, SearchScope } from '@kdd/database';
import { isEuclidean, type DistanceFunction } from '@kdd/distance';

/** Whether Euclidean distances between the objects' points bound this one. */
export const canScreen = (distance: DistanceFunction): boolean =>
  isEuclidean(distance) || distance.embedding !== undefined;

/** No sum of squares above this has a root within `limit`, whatever the rounding. Negative if `limit` is. */
export function squareOf(limit: number): number {
  return limit < 0 ? -1 : limit * limit * (1 + 1e-15) + 1e-300;
}

/** The points that stand for some objects in Euclidean space. */
export function pointsOf(column: DenseColumn, distance?: DistanceFunction): DenseColumn {
  return distance?.embedding?.embed(column) ?? column;
}

/** Turns a Euclidean search of embedded points into one under the distance itself, which confirms each find. */
export function confirming(search: Search, { distance, data, queries }: SearchScope): Search {
  const measure = distance.bind(queries, data);
  const reachOf = (limit: number): number => (limit < 0 ? -1 : (distance.embedding?.reach(limit) ?? Infinity));
  let query: number;
  let target: Collector;
  const filter = {
    limit: Infinity,
    offer(id: number): void {
      const between = measure(query, id);
      const { limit } = target;
      if (between <= limit) target.offer(id, between);
      if (target.limit !== limit) filter.limit = reachOf(target.limit);
    },
  };
  return (id, collector) => {
    query = id;
    target = collector;
    filter.limit = reachOf(collector.limit);
    search(id, filter);
  };
}
