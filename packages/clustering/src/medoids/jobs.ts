import type { AnyJob } from '@kdd/compute';
import type { Column, IdRange, Job } from '@kdd/core';
import { restoreDistance, type PortableDistance } from '@kdd/distance';
import type { DistanceMatrix, Standing, Swap } from './medoids.js';
import { betterOf, NO_SWAP, swapFinder, type RatingName } from './rate-swaps.js';

interface Objects {
  readonly data: Column;
  readonly distance: PortableDistance;
}

/** Columns of the matrix that are filled together, so that their mirror image stays in the cache. */
const TILE = 256;

/** Fills rows of the matrix up to the diagonal, and their mirror image. It returns the sum of those distances. */
export const matrixJob: Job<Objects & { readonly matrix: DistanceMatrix }, IdRange, number> = {
  name: 'medoid-matrix',
  prepare({ data, distance, matrix: { size, values } }, { checkpoint }) {
    const measure = restoreDistance(distance).bind(data, data);
    function fillTile({ start, end }: IdRange, first: number): number {
      let total = 0;
      for (let a = start; a < end; a++) {
        for (let b = first, last = Math.min(a, first + TILE); b < last; b++) {
          total += values[a * size + b] = values[b * size + a] = measure(a, b);
        }
      }
      return total;
    }
    return async (range) => {
      let total = 0;
      for (let first = 0; first < range.end; first += TILE) {
        total += fillTile(range, first);
        await checkpoint();
      }
      return total;
    };
  },
};

/** Finds the best swap among a range of candidates. */
export const swapJob: Job<Standing & { readonly rating: RatingName }, IdRange & { readonly tolerance: number }, Swap> =
  {
    name: 'medoid-swaps',
    prepare(standing) {
      const swapFor = swapFinder(standing, standing.rating);
      return ({ start, end, tolerance }) => {
        let best = NO_SWAP;
        for (let id = start; id < end; id++) best = betterOf(best, swapFor(id, tolerance), tolerance);
        return best;
      };
    },
  };

/** Gives a range of objects to their nearest medoid, the first on a tie, and returns the sum of their distances. */
export const assignJob: Job<Objects & { readonly medoids: Column; readonly clusterOf: Uint32Array }, IdRange, number> =
  {
    name: 'medoid-assignment',
    prepare({ data, distance, medoids, clusterOf }) {
      const measure = restoreDistance(distance).bind(medoids, data);
      return ({ start, end }) => {
        const least = new Float64Array(end - start).fill(Infinity);
        for (let cluster = 0; cluster < medoids.size; cluster++) {
          for (let id = start; id < end; id++) {
            const cost = measure(cluster, id);
            if (cost >= least[id - start]) continue;
            least[id - start] = cost;
            clusterOf[id] = cluster;
          }
        }
        return least.reduce((total, cost) => total + cost, 0);
      };
    },
  };

export const medoidJobs: readonly AnyJob[] = [matrixJob, swapJob, assignJob];
