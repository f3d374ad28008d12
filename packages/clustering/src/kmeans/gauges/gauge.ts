/**
 * Compares rows with centres, for one kind of data and distance. `cost` decides which centre is nearest.
 * The estimates are of a metric that grows with the cost, if there is one, and may be rough.
 */
export interface Gauge {
  /** An estimate is off by at most `absoluteError` plus this share of itself. */
  readonly relativeError: number;
  /** Called whenever a centre has changed, before it is used. */
  refresh(centre: number): void;
  /** Called before any estimate for a row. */
  absoluteError(id: number): number;
  cost(id: number, centre: number): number;
  estimate(id: number, centre: number): number;
  /** For all centres, in an array that each call reuses. */
  estimates(id: number): Float64Array;
}

/** Far above what rounding does to a distance, or to the bounds that are derived from it. */
export const ROUNDING = 1e-9;
/** Squares of differences below this vanish. */
export const UNDERFLOW = 1e-145;
