import type { IdRange, Job } from '@kdd/core';
import type { FlatNeighbourhoods } from '@kdd/database';

interface NeighbourValues {
  readonly lists: FlatNeighbourhoods;
  readonly values: Float64Array;
  readonly results: Float64Array;
}

/** Turns one number for each object into another, by way of its neighbours' numbers. It takes ranges of `order`. */
export type NeighbourJob = Job<NeighbourValues, IdRange, void>;

/** From the k-distances to one over the mean reachability distance. */
export const reachDensityJob: NeighbourJob = {
  name: 'outlier-reachability-density',
  prepare: (work) => (range) => {
    const {
      lists: { ids, distances },
      values: kDistances,
      results,
    } = work;
    const { objects, starts, ends } = fetchRange(work, range);
    for (let at = 0; at < objects.length; at++) {
      let reach = 0;
      for (let i = starts[at], end = ends[at]; i < end; i++) reach += Math.max(distances[i], kDistances[ids[i]]);
      results[objects[at]] = (ends[at] - starts[at]) / reach;
    }
  },
};

/** From the densities to the mean density of each object's neighbours over its own; 1 where its own is infinite. */
export const densityRatioJob: NeighbourJob = {
  name: 'outlier-density-ratio',
  prepare: (work) => (range) => {
    const {
      lists: { ids },
      values: densities,
      results,
    } = work;
    const { objects, starts, ends, own } = fetchRange(work, range);
    for (let at = 0; at < objects.length; at++) {
      let total = 0;
      for (let i = starts[at], end = ends[at]; i < end; i++) total += densities[ids[i]];
      const around = total / (ends[at] - starts[at]);
      results[objects[at]] = own[at] === Infinity || around === own[at] ? 1 : around / own[at];
    }
  },
};

/** Some objects, with the bounds of their lists and their own values. */
interface Fetched {
  readonly objects: Uint32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly own: Float64Array;
}

/** In this loop the processor waits for many look-ups at once, and it leaves most neighbours' values in the cache. */
function fetchRange({ lists, values }: NeighbourValues, { start, end }: IdRange): Fetched {
  const objects = lists.order.subarray(start, end);
  const { length } = objects;
  const fetched = {
    objects,
    starts: new Int32Array(length),
    ends: new Int32Array(length),
    own: new Float64Array(length),
  };
  for (let at = 0; at < length; at++) {
    fetched.starts[at] = lists.starts[objects[at]];
    fetched.ends[at] = lists.ends[objects[at]];
    fetched.own[at] = values[objects[at]];
  }
  return fetched;
}
