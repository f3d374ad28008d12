import { lowerBound } from '@kdd/core';
import type { AlgorithmContext } from '@kdd/database';
import { findCoreDistances, type Reachability } from './core-distances.js';

/** Up to 256 points of the sorted distances from each object to its k-th nearest, both ends included. */
export interface KDistanceCurve {
  /** It counts the object. */
  readonly k: number;
  /** Rising positions, from 0, among all the sorted distances. */
  readonly ranks: readonly number[];
  readonly distances: readonly number[];
}

const CURVE_POINTS = 256;
/** A k-distance of more than this many upper quartiles belongs to a far outlier. */
const FAR = 5;
/** With no more than this share of objects outside stacks of duplicates, the stacks are the clusters. */
const STRAY_SHARE = 0.05;

/** Reads DBSCAN's radius off the sorted k-distances, as its paper has the user do, and says so. */
export async function suggestEpsilon(
  { minPts, distance }: Reachability,
  context: AlgorithmContext,
): Promise<{ epsilon: number; kDistances: KDistanceCurve }> {
  const { relation, note } = context;
  // The nearest object is the object itself, which says nothing of the density.
  const k = Math.max(1, Math.min(relation.size, Math.max(2, minPts)));
  const sorted = (await findCoreDistances({ minPts: k, distance }, context)).sort();
  const epsilon = roundUp(kneeOf(sorted));
  const reason =
    epsilon > 0 ? `the knee of the ${k}-distances` : `as the ${k}-distances are 0 for all or nearly all rows`;
  note(`DBSCAN chose ε = ${epsilon}, ${reason}. Set another with -dbscan.epsilon.`);
  const points = Math.min(CURVE_POINTS, sorted.length);
  const ranks = Array.from({ length: points }, (_, i) => Math.round((i * (sorted.length - 1)) / (points - 1 || 1)));
  return { epsilon, kDistances: { k, ranks, distances: ranks.map((rank) => sorted[rank]) } };
}

/**
 * The value in the upper half of a rising curve that lies farthest below the line between its ends.
 * Duplicates and far outliers would tilt that line, so they are cut off first.
 */
export function kneeOf(sorted: Float64Array): number {
  const positive = sorted.subarray(lowerBound(sorted, Number.MIN_VALUE), lowerBound(sorted, Infinity));
  if (positive.length <= STRAY_SHARE * sorted.length) return 0;
  const curve = positive.subarray(0, lowerBound(positive, FAR * positive[Math.floor(0.75 * (positive.length - 1))]));
  const last = curve.length - 1;
  const slope = (curve[last] - curve[0]) / last;
  const sag = (rank: number): number => curve[0] + slope * rank - curve[rank];
  let knee = last;
  for (let rank = last - 1; rank >= last / 2; rank--) if (sag(rank) > sag(knee)) knee = rank;
  return curve[knee];
}

/** To three digits, which are easy to type again, and past the distances that differ from it by rounding only. */
function roundUp(value: number): number {
  if (Number.isInteger(value) && value < 1000) return value;
  const unit = 10 ** (Math.floor(Math.log10(value)) - 2);
  return Number((Math.ceil((value / unit) * (1 + 1e-9)) * unit).toPrecision(3));
}
