import base64 from '../generated/rounded-vectors.js';
import { createKernel } from '../kernel.js';
import { setGlobals } from './globals.js';

/** Numbered slots of vectors that are rounded to 16 bits, for quick estimates of Euclidean distances. */
export interface RoundedVectors {
  /** An estimate is off by at most this share of the two vectors' summed distances from the origin. */
  readonly error: number;
  /** Fills a slot, and returns the vector's distance from the origin. */
  set(slot: number, vector: Float64Array): number;
  readonly distance: (slot: number, other: number) => number;
  /** From a slot to the first `count` slots, in an array that each call reuses. */
  distances(slot: number, count: number): Float64Array;
}

interface Functions extends Pick<RoundedVectors, 'distance'> {
  readonly round: (slot: number) => number;
  readonly distances: (slot: number, count: number) => void;
}

/** The kernel scales each vector to this length. */
const LENGTH = 32_000;
/** Covers the cancellation in ‖x‖² + ‖y‖² − 2x·y. */
const CANCELLATION = 1e-7;

/** Estimates are best for vectors near `origin`. */
export function createRoundedVectors(origin: Float64Array, slots: number): RoundedVectors {
  const padded = 16 * Math.ceil(origin.length / 16);
  const layout = {
    vector: [Float64Array, padded],
    origin: [Float64Array, padded],
    results: [Float64Array, slots + 3],
    slots: [Int16Array, (slots + 3) * (padded + 8)],
  } as const;
  const { functions, arrays } = createKernel<Functions, typeof layout>(base64, layout);
  setGlobals(functions, { ...arrays, width: padded * Int16Array.BYTES_PER_ELEMENT });
  arrays.origin.set(origin);
  const { round, distance, distances } = functions;
  return {
    error: Math.sqrt(origin.length) / 2 / LENGTH + CANCELLATION,
    set(slot, vector) {
      arrays.vector.set(vector);
      return round(slot);
    },
    distance,
    distances(slot, count) {
      distances(slot, count);
      return arrays.results;
    },
  };
}
