import type { KernelBounds, KernelPlace, SharedMemory } from '@kdd/compute';

/** Where a gauge keeps what threads share, if it has any such thing. */
export interface GaugeSetting {
  readonly place: KernelPlace;
  readonly withBounds: boolean;
}

/**
 * Compares rows with centres, for one kind of data and distance. `cost` decides which centre is nearest.
 * The estimates are of a metric that grows with the cost, if there is one, and may be rough.
 */
export interface Gauge {
  /** What the gauges of other threads need not make again. */
  readonly shared?: SharedMemory;
  /** Elkan's bounds with a quick pass over them, if the setting asks for them and the gauge has one. */
  readonly bounds?: KernelBounds;
  /** An estimate is off by at most `absoluteError` plus this share of itself. */
  readonly relativeError: number;
  /** How many single estimates take as long as `estimates`. */
  readonly costOfAll: number;
  /** Called whenever a centre has changed, before it is used. */
  refresh(centre: number): void;
  /** Called before any estimate for a row. */
  absoluteError(id: number): number;
  cost(id: number, centre: number): number;
  estimate(id: number, centre: number): number;
  /** For all centres, in an array that each call reuses. */
  estimates(id: number): Float64Array;
}

/** SIMD compares a row with about this many centres in the time of one. */
export const CENTRES_AT_ONCE = 4;
/** Far above what rounding does to a distance, or to the bounds that are derived from it. */
export const ROUNDING = 1e-9;
/** Squares of differences below this vanish. */
export const UNDERFLOW = 1e-145;
