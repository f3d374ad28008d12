import type { IdRange } from '@kdd/core';
import base64 from '../generated/rounded-vectors.shared.js';
import { openSharedKernel, type KernelPlace, type SharedMemory } from '../shared-kernel.js';
import { setGlobals } from './globals.js';

/** Rows and centres that are rounded to 16 bits, for quick estimates of Euclidean distances. Threads share them. */
export interface RoundedVectors {
  /** With this, another thread opens the same vectors. */
  readonly shared: SharedMemory;
  /** An estimate is off by at most this share of itself, plus what `turnTo` returns. */
  readonly relativeError: number;
  /** Does nothing on a thread that opened another's vectors. */
  setCentre(centre: number, vector: Float64Array): void;
  /** Makes a row the current one. No other thread may turn to it at the same time. */
  turnTo(id: number): number;
  distance(centre: number): number;
  /** To all centres, in an array that each call reuses. */
  distances(): Float64Array;
  /** Present if the plan asks for it and there is room. */
  readonly bounds?: KernelBounds;
}

/** Elkan's bounds, where the kernel can reach them. */
export interface KernelBounds {
  readonly upper: Float64Array;
  readonly marks: Float64Array;
  /**
   * Makes a pass over some rows, which in the first pass have no cluster. It reports each that moves, and without a
   * cluster each that is too close to call: that one's bounds are then tight.
   */
  screen(range: IdRange, state: PassState, report: (id: number, cluster?: number) => void): void;
}

interface PassState {
  readonly clusterOf: Int32Array;
  readonly drift: Float64Array;
  readonly travelled: Float64Array;
}

export interface RoundingPlan {
  readonly values: Float64Array;
  /** Estimates are best for vectors near it. */
  readonly origin: Float64Array;
  readonly k: number;
  /** What to add to the relative and to the absolute error. */
  readonly allowance: readonly [relative: number, absolute: number];
  readonly withBounds: boolean;
}

interface Functions {
  readonly round: (slot: number) => number;
  readonly distance: (slot: number, other: number) => number;
  readonly distances: (slot: number, count: number) => void;
  readonly screen: (start: number, count: number) => number;
}

/** Keeps a mark from being rounded up, however far its centre has travelled. */
export const DOWNWARDS = 1 - 2 * Number.EPSILON;
/** The kernel scales each vector to this length. */
const LENGTH = 32_000;
/** Covers the cancellation in ‖x‖² + ‖y‖² − 2x·y. */
const CANCELLATION = 1e-7;
/** For the rows, and again for the bounds. Rows beyond it are rounded whenever they are needed. */
const MOST_BYTES = 2 ** 30;
const HEADER_BYTES = 16;
const TILE_ROWS = 128;
const UNDECIDED = -2;

export function openRoundedVectors(plan: RoundingPlan, place: KernelPlace): RoundedVectors {
  const { values, origin, k, allowance } = plan;
  const dimensions = origin.length;
  const size = values.length / dimensions;
  const padded = 16 * Math.ceil(dimensions / 16);
  const slotBytes = HEADER_BYTES + padded * Int16Array.BYTES_PER_ELEMENT;
  const kept = Math.min(size, Math.floor(MOST_BYTES / slotBytes));
  const bounded =
    plan.withBounds && kept === size && size * k * Float64Array.BYTES_PER_ELEMENT <= MOST_BYTES ? size : 0;
  // The kernel takes up to four centres at a time.
  const perCentre = [Float64Array, k + 3] as const;
  const layout = {
    common: {
      origin: [Float64Array, padded],
      centres: [Uint8Array, (k + 3) * slotBytes],
      rows: [Uint8Array, kept * slotBytes],
      lengths: [Float64Array, kept],
      upper: [Float64Array, bounded],
      marks: [Float64Array, bounded * k + 1],
    },
    own: {
      vector: [Float64Array, padded],
      spare: [Uint8Array, slotBytes],
      results: perCentre,
      drift: perCentre,
      travelled: perCentre,
      rivals: [Int32Array, k + 1],
      owners: [Int32Array, TILE_ROWS],
    },
  } as const;
  const { functions, arrays, shared, takeSeat } = openSharedKernel<Functions, typeof layout>(base64, layout, place);
  const own = takeSeat();
  if (!own) return openRoundedVectors({ ...plan, withBounds: false }, { seats: 1 });

  const rounding = Math.sqrt(dimensions) / 2 / LENGTH + CANCELLATION;
  // Rounding errs by a share of both lengths, and a centre's is at most the row's plus their distance.
  const error = rounding / (1 - rounding) + allowance[0];
  const underflow = allowance[1];
  setGlobals(functions, { width: slotBytes - HEADER_BYTES, k, error, underflow, downwards: DOWNWARDS });
  const isGuest = 'memory' in place;
  if (!isGuest) arrays.origin.set(origin);
  const { round, distance, distances } = functions;
  const { vector, results, owners } = own;
  const { lengths, upper, marks } = arrays;
  const [firstCentre, firstRow, spare] = [arrays.centres, arrays.rows, own.spare].map((slots) => slots.byteOffset);
  let row = spare;

  function turnTo(id: number): number {
    const isKept = id < kept;
    row = isKept ? firstRow + id * slotBytes : spare;
    let length = isKept ? lengths[id] : 0;
    if (length === 0) {
      vector.set(values.subarray(id * dimensions, (id + 1) * dimensions));
      length = round(row);
      if (isKept) lengths[id] = length;
    }
    return 2 * error * length + underflow;
  }

  const screen: KernelBounds['screen'] = ({ start, end }, { clusterOf, drift, travelled }, report) => {
    own.drift.set(drift);
    own.travelled.set(travelled);
    for (let first = start; first < end; first += TILE_ROWS) {
      const count = Math.min(TILE_ROWS, end - first);
      if (clusterOf[first] < 0) for (let at = 0; at < count; at++) turnTo(first + at);
      owners.set(clusterOf.subarray(first, first + count));
      for (let at = 0, left = functions.screen(first, count); left > 0; at++) {
        if (owners[at] === clusterOf[first + at]) continue;
        report(first + at, owners[at] === UNDECIDED ? undefined : owners[at]);
        left--;
      }
    }
  };

  return {
    shared,
    relativeError: error,
    setCentre(centre, values) {
      if (isGuest) return;
      vector.set(values);
      round(firstCentre + centre * slotBytes);
    },
    turnTo,
    distance: (centre) => distance(row, firstCentre + centre * slotBytes),
    distances() {
      distances(row, k);
      return results;
    },
    bounds: bounded > 0 ? { upper, marks, screen } : undefined,
  };
}
