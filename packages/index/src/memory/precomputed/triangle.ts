import type { Column, IdRange, Job } from '@kdd/core';
import { defineSearch, linearScan, type Search } from '@kdd/database';
import { restoreDistance, type PortableDistance } from '@kdd/distance';

/** Where the lower triangle of a symmetric matrix, its diagonal included, keeps a cell. */
export function cellOf(a: number, b: number): number {
  return a >= b ? (a * (a + 1)) / 2 + b : (b * (b + 1)) / 2 + a;
}

interface Filling {
  readonly data: Column;
  readonly distance: PortableDistance;
  readonly triangle: Float64Array;
}

const DISTANCES_BETWEEN_CHECKPOINTS = 512;

export const triangleJob: Job<Filling, IdRange, void> = {
  name: 'distance-matrix-rows',
  prepare({ data, distance, triangle }, { checkpoint }) {
    const measure = restoreDistance(distance).bind(data, data);
    const fill = (a: number, from: number): void => {
      const end = Math.min(a + 1, from + DISTANCES_BETWEEN_CHECKPOINTS);
      for (let b = from, cell = cellOf(a, from); b < end; b++) triangle[cell++] = measure(a, b);
    };
    return async ({ start, end }) => {
      for (let a = start; a < end; a++) {
        for (let from = 0; from <= a; from += DISTANCES_BETWEEN_CHECKPOINTS) {
          fill(a, from);
          await checkpoint();
        }
      }
    };
  },
};

export const triangleSearch = /* @__PURE__ */ defineSearch<Float64Array>('distance-matrix', (triangle, scope) => {
  if (scope.queries !== scope.data) return linearScan.over(undefined).search(scope) as Search;
  return (query, collector) => {
    for (let id = 0; id < scope.data.size && collector.limit >= 0; id++) {
      const between = triangle[cellOf(query, id)];
      if (between <= collector.limit) collector.offer(id, between);
    }
  };
});
