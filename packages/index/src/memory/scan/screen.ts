import type { Grid, Loss, SketchedRows } from '@kdd/compute';
import type { DenseColumn } from '@kdd/core';
import { restoreDistance, type DistanceFunction, type PortableDistance } from '@kdd/distance';
import type { Copies } from '../shared/copies.js';

/** Each row's `length` nearest rows. */
export interface Shortlists {
  readonly length: number;
  /** `length` for each row, nearest first. */
  readonly rows: Int32Array;
  readonly squares: Int32Array;
  /** Per row: how many entries are in use. */
  readonly sizes: Int32Array;
  /** Per row: none that is missing from its list has a lower squared distance. */
  readonly limits: Int32Array;
}

/** A row of integers for each original, near ones together. */
export interface Screen extends SketchedRows {
  readonly grid: Grid;
  readonly loss: Loss;
  readonly copies: Copies;
  /** Per row: its original. */
  readonly ids: Uint32Array;
  /** Per object. */
  readonly rowOf: Uint32Array;
  /** From the last table of neighbours. They answer many a query by id without a scan. */
  lists?: Shortlists;
}

export const NO_LIMIT = 2 ** 31 - 1;

/** Two objects within `limit` have rows whose squared distance is below this. `loss` is that of the query's row. */
export function screenLimit(screen: Screen, distance: DistanceFunction, { error }: Loss): (limit: number) => number {
  const { embedding, minkowski } = distance;
  return (limit) => {
    if (limit < 0) return 0;
    const reach = embedding ? embedding.reach(limit) : minkowski?.squared ? Math.sqrt(limit) : limit;
    // Squares of differences below 1e-150 vanish in the exact distance.
    const steps = (reach * (1 + 1e-9) + 1e-150) * screen.grid.scale + screen.loss.error + error;
    return Math.min(NO_LIMIT, Math.floor(steps * steps) + 1);
  };
}

/** Where rounding has lost nothing: the distance of two objects from the squared distance of their rows. */
export function exactDistance(
  { grid, loss }: Screen,
  { embedding, minkowski }: DistanceFunction,
): ((square: number) => number) | undefined {
  if (!loss.none || embedding) return undefined;
  const unit = grid.scale ** 2;
  return minkowski?.squared ? (square) => square / unit : (square) => Math.sqrt(square / unit);
}

/** A radius on a screen, as data that any thread can take. */
export interface ScreenedRange {
  readonly screen: Screen;
  readonly data: DenseColumn;
  readonly distance: PortableDistance;
  readonly radius: number;
}

export const rangeLimit = ({ screen, distance, radius }: ScreenedRange): number =>
  screenLimit(screen, restoreDistance(distance), screen.loss)(radius);

/** Tells whether the objects of two rows are in range of each other. */
export function rangeTest(range: ScreenedRange): (a: number, b: number, square: number) => boolean {
  const { screen, data, radius } = range;
  const distance = restoreDistance(range.distance);
  const exact = exactDistance(screen, distance);
  const measure = distance.bind(data, data);
  const { ids } = screen;
  return exact ? (_a, _b, square) => exact(square) <= radius : (a, b) => measure(ids[a], ids[b]) <= radius;
}
