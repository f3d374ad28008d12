import type { Column } from '@kdd/core';
import type { NeighbourLists } from '@kdd/database';
import { restoreDistance, type PortableDistance } from '@kdd/distance';
import { defineObjectJob } from '../shared/object-job.js';

/** What a thread needs to measure between an object's neighbours. */
export interface NeighbourPairs {
  readonly size: number;
  readonly data: Column;
  readonly distance: PortableDistance;
  readonly neighbours: NeighbourLists;
  readonly stepsPerDistance: number;
}

/** The mean distance between two different neighbours of each object. */
export const innerDistanceJob = /* @__PURE__ */ defineObjectJob<NeighbourPairs>(
  'outlier-inner-distance',
  ({ data, distance, neighbours: { starts, ends, ids }, stepsPerDistance }, pace) => {
    const measure = restoreDistance(distance).bind(data, data);
    return async (id) => {
      const start = starts[id];
      const count = ends[id] - start;
      let total = 0;
      for (let a = 1; a < count; a++) {
        for (let b = 0; b < a; b++) total += measure(ids[start + a], ids[start + b]);
        if (pace.due(a * stepsPerDistance)) await pace.checkpoint();
      }
      return total / ((count * (count - 1)) / 2);
    };
  },
);

/** A tree grows from each object over its neighbours, nearest first. This is the mean edge, the early ones weighing most. */
export const chainingDistanceJob = /* @__PURE__ */ defineObjectJob<NeighbourPairs>(
  'outlier-chaining-distance',
  ({ data, distance, neighbours: { starts, ends, ids, distances }, stepsPerDistance }, pace) => {
    const measure = restoreDistance(distance).bind(data, data);
    // The neighbours that are still outside the tree, in their first order, and how far each is from it.
    const outside = new Uint32Array(data.size);
    const gaps = new Float64Array(data.size);
    /** Moves one into the tree, and returns the position of the nearest that is left. */
    const attach = (position: number, left: number): number => {
      const attached = outside[position];
      let nearest = 0;
      for (let to = 0; to < left - 1; to++) {
        const from = to < position ? to : to + 1;
        outside[to] = outside[from];
        gaps[to] = Math.min(gaps[from], measure(attached, outside[to]));
        if (gaps[to] < gaps[nearest]) nearest = to;
      }
      return nearest;
    };
    return async (id) => {
      const count = ends[id] - starts[id];
      outside.set(ids.subarray(starts[id], ends[id]));
      gaps.set(distances.subarray(starts[id], ends[id]));
      let total = 0;
      for (let left = count, nearest = 0; left > 0; left--) {
        total += left * gaps[nearest];
        nearest = attach(nearest, left);
        if (pace.due(left * stepsPerDistance)) await pace.checkpoint();
      }
      return total / ((count * (count + 1)) / 2);
    };
  },
);
