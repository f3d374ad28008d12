import type { NeighbourLists } from '@kdd/database';
import { defineObjectJob } from '../shared/object-job.js';

export interface LociWork {
  readonly size: number;
  /** Every object's list of those within `rmax`, itself included, by rising distance. */
  readonly lists: NeighbourLists;
  readonly rmax: number;
  readonly nmin: number;
  readonly alpha: number;
}

/** The radii at which one object is judged, rising. */
interface Scales {
  /** The members are the objects within this radius. */
  readonly sampling: Float64Array;
  /** Each member counts the objects within this one: alpha times the other. */
  readonly counting: Float64Array;
  /** The number of members. */
  readonly members: Uint32Array;
}

/** The largest MDEF / σ_MDEF of each object. */
export const lociJob = /* @__PURE__ */ defineObjectJob<LociWork>('outlier-loci', (work, pace) => {
  const { starts, ends, ids, distances } = work.lists;
  const distancesOf = (id: number): Float64Array => distances.subarray(starts[id], ends[id]);
  return async (id) => {
    const own = distancesOf(id);
    if (own.length < work.nmin) return Infinity;
    const { sampling, counting, members } = scalesOf(own, work);
    const moments = { sums: new Float64Array(sampling.length), squares: new Float64Array(sampling.length) };
    for (let rank = 0, first = 0; rank < own.length; rank++) {
      while (sampling[first] < own[rank]) first++;
      addCounts(distancesOf(ids[starts[id] + rank]), counting, first, moments);
      if (pace.due(sampling.length - first)) await pace.checkpoint();
    }

    let largest = 0;
    for (let scale = 0, count = 0; scale < sampling.length; scale++) {
      while (count < own.length && own[count] <= counting[scale]) count++;
      // The means are multiplied out, so that whole numbers decide whether the deviation is 0.
      const sum = moments.sums[scale];
      const variance = members[scale] * moments.squares[scale] - sum * sum;
      if (variance > 0) largest = Math.max(largest, (sum - members[scale] * count) / Math.sqrt(variance));
    }
    return largest;
  };
});

/** Merges the object's distances with the same divided by alpha, and keeps the radii that hold `nmin` objects. */
function scalesOf(own: Float64Array, { rmax, nmin, alpha }: LociWork): Scales {
  const sampling = new Float64Array(2 * own.length);
  const counting = new Float64Array(2 * own.length);
  const members = new Uint32Array(2 * own.length);
  let length = 0;
  for (let plain = 0, divided = 0; ;) {
    const nextDivided = divided < own.length ? own[divided] / alpha : Infinity;
    const radius = Math.min(plain < own.length ? own[plain] : Infinity, nextDivided);
    if (radius > rmax) break;
    // Dividing by alpha and multiplying again could round to just below the distance.
    counting[length] = radius === nextDivided ? own[divided] : alpha * radius;
    while (plain < own.length && own[plain] <= radius) plain++;
    while (divided < own.length && own[divided] / alpha <= radius) divided++;
    sampling[length] = radius;
    members[length] = plain;
    if (plain >= nmin) length++;
  }
  return { sampling: sampling.subarray(0, length), counting: counting.subarray(0, length), members };
}

/** Adds one member's count, and its square, at each scale from `first` on. */
function addCounts(
  distances: Float64Array,
  counting: Float64Array,
  first: number,
  { sums, squares }: { readonly sums: Float64Array; readonly squares: Float64Array },
): void {
  for (let scale = first, count = 0; scale < counting.length; scale++) {
    while (count < distances.length && distances[count] <= counting[scale]) count++;
    sums[scale] += count;
    squares[scale] += count * count;
  }
}
