import { SparseVector, type NumberVector } from './vectors.js';

/** A model's vector, such as a centroid, with its features' names. In JSON it maps names to non-zero values. */
export class FeatureVector extends SparseVector {
  constructor(
    readonly featureNames: readonly string[],
    indices: ArrayLike<number>,
    values: ArrayLike<number>,
  ) {
    super(featureNames.length, indices, values);
  }

  /** Copies a vector's non-zeros. */
  static from(featureNames: readonly string[], vector: NumberVector): FeatureVector {
    let count = 0;
    vector.forEachNonZero(() => count++);
    const indices = new Uint32Array(count);
    const values = new Float64Array(count);
    let next = 0;
    vector.forEachNonZero((feature, value) => {
      indices[next] = feature;
      values[next++] = value;
    });
    return new FeatureVector(featureNames, indices, values);
  }

  toJSON(): Record<string, number> {
    // Without a prototype, a feature named `__proto__` is a key like any other.
    const named = Object.create(null) as Record<string, number>;
    this.forEachNonZero((feature, value) => (named[this.featureNames[feature]] = value));
    return named;
  }
}
