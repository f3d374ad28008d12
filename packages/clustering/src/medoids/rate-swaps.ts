import type { Standing, Swap } from './medoids.js';

/** Fills `changes` with what the total cost would gain or lose if the candidate replaced each medoid. */
type Rating = (standing: Standing, candidate: number, changes: Float64Array) => void;

export const RATINGS = {
  /** PAM: a pass over the objects for each medoid. */
  oneByOne({ matrix: { size, values }, k, nearest, toNearest, toSecond }, candidate, changes) {
    const row = values.subarray(candidate * size, (candidate + 1) * size);
    for (let cluster = 0; cluster < k; cluster++) {
      let change = 0;
      for (let id = 0; id < size; id++) {
        const otherwise = nearest[id] === cluster ? toSecond[id] : toNearest[id];
        change += (row[id] < otherwise ? row[id] : otherwise) - toNearest[id];
      }
      changes[cluster] = change;
    }
  },

  /** FastPAM1: one pass, since an object either joins the candidate whoever goes, or minds only its own medoid going. */
  allAtOnce({ matrix: { size, values }, k, nearest, toNearest, toSecond }, candidate, changes) {
    const row = values.subarray(candidate * size, (candidate + 1) * size);
    let common = 0;
    changes.fill(0);
    for (let id = 0; id < size; id++) {
      const distance = row[id];
      if (distance < toNearest[id]) common += distance - toNearest[id];
      else changes[nearest[id]] += (distance < toSecond[id] ? distance : toSecond[id]) - toNearest[id];
    }
    for (let cluster = 0; cluster < k; cluster++) changes[cluster] += common;
  },
} satisfies Record<string, Rating>;

export type RatingName = keyof typeof RATINGS;

/** Stands for leaving the medoids as they are. */
export const NO_SWAP: Swap = { cluster: -1, candidate: -1, change: 0 };

/** The earlier swap, unless the later is better by more than rounding. */
export const betterOf = (earlier: Swap, later: Swap, tolerance: number): Swap =>
  later.change < earlier.change - tolerance ? later : earlier;

/** Returns a function that finds a candidate's best swap. A medoid never has one, as it is nearer to no object. */
export function swapFinder(standing: Standing, rating: RatingName): (candidate: number, tolerance: number) => Swap {
  const changes = new Float64Array(standing.k);
  const rate = RATINGS[rating];
  return (candidate, tolerance) => {
    rate(standing, candidate, changes);
    let best = NO_SWAP;
    changes.forEach((change, cluster) => (best = betterOf(best, { cluster, candidate, change }, tolerance)));
    return best;
  };
}
