import type { Column } from '@kdd/core';
import type { DistanceFunction } from '@kdd/distance';
import { defineSearch } from './search-job.js';
import type { RangeSweep } from './search.js';

/** Compares the query with every object. Its answers are the ones that every index must give. */
export const linearScan = /* @__PURE__ */ defineSearch<undefined>('linear-scan', (_, { distance, data, queries }) => {
  const measure = distance.bind(queries, data);
  return (query, collector) => {
    for (let id = 0; id < data.size && collector.limit >= 0; id++) {
      const between = measure(query, id);
      if (between <= collector.limit) collector.offer(id, between);
    }
  };
});

/** Scans only what is left. */
export function linearSweep(data: Column, distance: DistanceFunction, radius: number): RangeSweep {
  const measure = distance.bind(data, data);
  const remaining = new Uint32Array(data.size).map((_, id) => id);
  let count = data.size;
  return (query, take) => {
    let kept = 0;
    for (let i = 0; i < count; i++) {
      if (measure(query, remaining[i]) <= radius) take(remaining[i]);
      else remaining[kept++] = remaining[i];
    }
    count = kept;
  };
}
