import type { Column, IdRange, Job } from '@kdd/core';
import { restoreDistance, type PortableDistance } from '@kdd/distance';

export interface SilhouetteWork {
  /** Sorted by cluster: cluster c has the objects from `starts[c]` up to `starts[c + 1]`. */
  readonly data: Column;
  readonly starts: Uint32Array;
  readonly distance: PortableDistance;
}

/** Sums the silhouettes of a range of objects. */
export const silhouetteJob: Job<SilhouetteWork, IdRange, number> = {
  name: 'silhouette',
  prepare({ data, starts, distance }) {
    const measure = restoreDistance(distance).bind(data, data);

    function sumTo(id: number, cluster: number): number {
      let total = 0;
      for (let other = starts[cluster]; other < starts[cluster + 1]; other++) {
        if (other !== id) total += measure(id, other);
      }
      return total;
    }

    function silhouetteOf(id: number): number {
      const own = starts.findIndex((start) => start > id) - 1;
      const companions = starts[own + 1] - starts[own] - 1;
      if (companions === 0) return 0;
      const within = sumTo(id, own) / companions;
      let nearest = Infinity;
      for (let cluster = 0; cluster < starts.length - 1; cluster++) {
        if (cluster !== own) nearest = Math.min(nearest, sumTo(id, cluster) / (starts[cluster + 1] - starts[cluster]));
      }
      if (within === nearest) return 0;
      return within < nearest ? 1 - within / nearest : nearest / within - 1;
    }

    return ({ start, end }) => {
      let total = 0;
      for (let id = start; id < end; id++) total += silhouetteOf(id);
      return total;
    };
  },
};
