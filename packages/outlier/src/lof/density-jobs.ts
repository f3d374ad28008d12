import type { IdRange, Job } from '@kdd/core';
import type { FlatNeighbourhoods } from '@kdd/database';

/** Turns one number for each object into another, by way of its neighbours' numbers. */
export type NeighbourJob = Job<
  { readonly lists: FlatNeighbourhoods; readonly values: Float64Array; readonly results: Float64Array },
  IdRange,
  void
>;

/** From the k-distances to one over the mean reachability distance. */
export const reachDensityJob: NeighbourJob = {
  name: 'outlier-reachability-density',
  prepare:
    ({ lists: { order, starts, ends, ids, distances }, values: kDistances, results }) =>
    ({ start, end }) => {
      for (let position = start; position < end; position++) {
        const id = order[position];
        let reach = 0;
        for (let i = starts[id], last = ends[id]; i < last; i++) reach += Math.max(distances[i], kDistances[ids[i]]);
        results[id] = (ends[id] - starts[id]) / reach;
      }
    },
};

/** From the densities to the mean density of each object's neighbours over its own; 1 where its own is infinite. */
export const densityRatioJob: NeighbourJob = {
  name: 'outlier-density-ratio',
  prepare:
    ({ lists: { order, starts, ends, ids }, values: densities, results }) =>
    ({ start, end }) => {
      for (let position = start; position < end; position++) {
        const id = order[position];
        let total = 0;
        for (let i = starts[id], last = ends[id]; i < last; i++) total += densities[ids[i]];
        const around = total / (ends[id] - starts[id]);
        results[id] = densities[id] === Infinity || around === densities[id] ? 1 : around / densities[id];
      }
    },
};
