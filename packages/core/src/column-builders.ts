import type { DenseColumn, SparseColumn } from './columns.js';
import { GrowingArray } from './growing-array.js';

/** Collects dense rows, value by value. */
export class DenseColumnBuilder {
  private readonly values = new GrowingArray<Float64Array>(Float64Array);

  constructor(readonly dimensions: number) {}

  /** Appends the next value; every `dimensions` of them make a row. */
  add(value: number): void {
    this.values.push(value);
  }

  finish(featureNames?: readonly string[]): DenseColumn {
    const { dimensions } = this;
    const size = dimensions === 0 ? 0 : this.values.length / dimensions;
    return { type: 'dense', size, dimensions, featureNames, values: this.values.finish() };
  }
}

/** Collects sparse rows, entry by entry. */
export class SparseColumnBuilder {
  private readonly offsets = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly indices = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly values = new GrowingArray<Float64Array>(Float64Array);

  constructor() {
    this.offsets.push(0);
  }

  /** Adds an entry to the current row, in which features must rise. A zero is not stored. */
  add(feature: number, value: number): void {
    if (value === 0) return;
    this.indices.push(feature);
    this.values.push(value);
  }

  endRow(): void {
    this.offsets.push(this.values.length);
  }

  finish(dimensions: number, featureNames?: readonly string[]): SparseColumn {
    return {
      type: 'sparse',
      size: this.offsets.length - 1,
      dimensions,
      featureNames,
      offsets: this.offsets.finish(),
      indices: this.indices.finish(),
      values: this.values.finish(),
    };
  }
}
