import type { DenseColumn } from '@kdd/core';
import type { DistanceFunction } from '@kdd/distance';

/** Positions within this many bandwidths of a mode have reached it. */
const SAME_MODE = 1e-3;

/** Where a climb ended. */
export interface Mode {
  readonly position: Float64Array;
  /** The object nearest to it. */
  readonly nearest: number;
  readonly steps: number;
  readonly converged: boolean;
}

export const asColumn = (values: Float64Array): DenseColumn => ({
  type: 'dense',
  size: 1,
  dimensions: values.length,
  values,
});

export const distanceBetween = (distance: DistanceFunction, a: Float64Array, b: Float64Array): number =>
  distance.kernel?.(a, 0, b, 0, a.length) ?? distance.bind(asColumn(a), asColumn(b))(0, 0);

/** Distinct modes, each filed under its nearest object so that a look-up need not try them all. */
export class Modes {
  readonly list: Mode[] = [];
  private readonly byNearest = new Map<number, number[]>();

  constructor(
    private readonly distance: DistanceFunction,
    private readonly bandwidth: number,
  ) {}

  /** The number of the first mode at this position, among those filed under the given objects. */
  find(position: Float64Array, objects: Iterable<number>): number | undefined {
    let first: number | undefined;
    for (const id of objects) {
      for (const number of this.byNearest.get(id) ?? []) {
        const between = distanceBetween(this.distance, position, this.list[number].position);
        if (between <= SAME_MODE * this.bandwidth) first = Math.min(number, first ?? number);
      }
    }
    return first;
  }

  add(mode: Mode): number {
    const number = this.list.push(mode) - 1;
    this.byNearest.set(mode.nearest, [...(this.byNearest.get(mode.nearest) ?? []), number]);
    return number;
  }
}
