import type { IdRange, Job } from '@kdd/core';
import type { NeighbourLists } from '@kdd/database';

/** Turns one number for each object into another, by way of its neighbours' numbers. */
export type NeighbourJob = Job<
  { readonly lists: NeighbourLists; readonly values: Float64Array; readonly results: Float64Array },
  IdRange,
  void
>;

/** From the k-distances to one over the mean reachability distance. */
export const reachDensityJob: NeighbourJob = {
  name: 'outlier-reachability-density',
  prepare:
    ({ lists: { starts, ends, ids, distances }, values: kDistances, results }) =>
    ({ start, end }) => {
      for (let id = start; id < end; id++) {
        let reach = 0;
        for (let i = starts[id], last = ends[id]; i < last; i++) reach += larger(distances[i], kDistances[ids[i]]);
        results[id] = (ends[id] - starts[id]) / reach;
      }
    },
};

const pair = /* @__PURE__ */ new Float64Array(2);

/** `Math.max` branches, and here the processor would guess wrong every other time. */
function larger(a: number, b: number): number {
  pair[0] = a;
  pair[1] = b;
  return pair[Number(b > a)];
}

/** From the densities to the mean density of each object's neighbours over its own; 1 where its own is infinite. */
export const densityRatioJob: NeighbourJob = {
  name: 'outlier-density-ratio',
  prepare:
    ({ lists: { starts, ends, ids }, values: densities, results }) =>
    ({ start, end }) => {
      for (let id = start; id < end; id++) {
        let total = 0;
        for (let i = starts[id], last = ends[id]; i < last; i++) total += densities[ids[i]];
        const around = total / (ends[id] - starts[id]);
        results[id] = densities[id] === Infinity || around === densities[id] ? 1 : around / densities[id];
      }
    },
};
