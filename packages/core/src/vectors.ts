import { lowerBound } from './statistics.js';

/** A read-only view of one vector, however it is stored. Features count from 0. */
export interface NumberVector {
  readonly dimensions: number;
  get(feature: number): number;
  /** Visits the non-zero values in the order of their features. */
  forEachNonZero(visit: (feature: number, value: number) => void): void;
  /** A copy with every value, zeros included. */
  toArray(): number[];
}

/** A vector that stores every value. It is a view of `values`, not a copy. */
export class DenseVector implements NumberVector {
  constructor(readonly values: ArrayLike<number>) {}

  get dimensions(): number {
    return this.values.length;
  }

  get(feature: number): number {
    return this.values[feature];
  }

  forEachNonZero(visit: (feature: number, value: number) => void): void {
    for (let feature = 0; feature < this.values.length; feature++) {
      if (this.values[feature] !== 0) visit(feature, this.values[feature]);
    }
  }

  toArray(): number[] {
    return Array.from(this.values);
  }
}

/** A vector that stores its non-zero values only. `indices` must increase. */
export class SparseVector implements NumberVector {
  constructor(
    readonly dimensions: number,
    readonly indices: ArrayLike<number>,
    readonly values: ArrayLike<number>,
  ) {}

  get(feature: number): number {
    const at = lowerBound(this.indices, feature);
    return this.indices[at] === feature ? this.values[at] : 0;
  }

  forEachNonZero(visit: (feature: number, value: number) => void): void {
    for (let i = 0; i < this.indices.length; i++) {
      if (this.values[i] !== 0) visit(this.indices[i], this.values[i]);
    }
  }

  toArray(): number[] {
    return spread(this);
  }
}

/** Every value of a vector, from its non-zeros. */
export function spread(vector: NumberVector): number[] {
  const all = new Array<number>(vector.dimensions).fill(0);
  vector.forEachNonZero((feature, value) => (all[feature] = value));
  return all;
}
