import { NearestCollector, type NeighbourLists } from '@kdd/database';
import { defineObjectJob } from '../shared/object-job.js';
import { AngleVariance } from './angle-variance.js';
import { bindSquaredDistance, type KernelSpace } from './kernel-space.js';

/** All squared distances: row a of the lower triangle has those to the objects before a. */
interface Triangle {
  readonly size: number;
  readonly triangle: Float64Array;
}

/** Gets a 1 for each object that is at distance 0 from another. */
interface Coincidences {
  readonly coincident: Uint8Array;
}

export const startOfRow = (a: number): number => (a * (a - 1)) / 2;

/** Fills the triangle. */
export const triangleJob = /* @__PURE__ */ defineObjectJob<KernelSpace & Triangle & Coincidences>(
  'outlier-kernel-distances',
  (work, pace) => {
    const { triangle, coincident, stepsPerDistance } = work;
    const measure = bindSquaredDistance(work);
    return async (a) => {
      for (let b = 0, start = startOfRow(a); b < a; b++) {
        triangle[start + b] = measure(a, b);
        if (triangle[start + b] === 0) coincident[a] = coincident[b] = 1;
      }
      if (pace.due(a * stepsPerDistance)) await pace.checkpoint();
      return 0;
    };
  },
);

/** Each object's factor over all pairs. */
export const allAnglesJob = /* @__PURE__ */ defineObjectJob<Triangle>('outlier-all-angles', (work, pace) => {
  const { size, triangle } = work;
  const rows = Array.from({ length: size }, (_, a) => triangle.subarray(startOfRow(a), startOfRow(a + 1)));
  const variance = new AngleVariance(size, (b) => rows[b], { pace, stepsPerPair: 1 });
  return (apex) => {
    variance.toApex.set(rows[apex]);
    variance.toApex[apex] = 0;
    for (let b = apex + 1; b < size; b++) variance.toApex[b] = rows[b][apex];
    return variance.over(size);
  };
});

/** Each object's factor over its k nearest at a distance above 0. They are scanned for, unless `known` has them. */
export const nearAnglesJob = /* @__PURE__ */ defineObjectJob<
  KernelSpace & Coincidences & { readonly k: number; readonly known?: NeighbourLists }
>('outlier-near-angles', (work, pace) => {
  const { size, k, known, coincident, stepsPerDistance } = work;
  const measure = bindSquaredDistance(work);
  const nearest = new NearestCollector(k);
  const row = new Float64Array(k);
  const between = (b: number): Float64Array => {
    for (let c = 0; c < b; c++) row[c] = measure(nearest.ids[b], nearest.ids[c]);
    return row;
  };
  const variance = new AngleVariance(k, between, { pace, stepsPerPair: stepsPerDistance });
  const scan = (apex: number): void => {
    for (let id = 0; id < size; id++) {
      const squared = measure(apex, id);
      if (squared > nearest.limit || id === apex) continue;
      if (squared > 0) nearest.offer(id, squared);
      else coincident[apex] = 1;
    }
  };
  return async (apex) => {
    nearest.reset();
    if (known && known.distances[known.starts[apex]] > 0) {
      for (let i = known.starts[apex]; i < known.ends[apex]; i++)
        nearest.offer(known.ids[i], measure(apex, known.ids[i]));
    } else {
      scan(apex);
      if (pace.due(size * stepsPerDistance)) await pace.checkpoint();
    }
    variance.toApex.set(nearest.distances);
    return variance.over(nearest.length);
  };
});
