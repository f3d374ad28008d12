import { sharedFloat64, type DenseColumn, type VectorColumn } from '@kdd/core';
import { bindSkippingZeros, onVectors, onWholeRows, perColumn, sparseForm } from '../binding.js';
import type { DenseKernel, DistanceFunction, EuclideanEmbedding, Measure } from '../distance-function.js';
import { bindDot, dot } from './dot-product.js';

/** A cosine is off by about 1e-16 a feature, and near 1 the angle by the root of that. */
const ANGLE_ERROR = 1e-6;

/** Whether the product of two such squared lengths neither overflows nor vanishes. */
const isOrdinary = (squaredLength: number): boolean => squaredLength > 1e-150 && squaredLength < 1e150;

const cosineFrom = (product: number, xx: number, yy: number): number =>
  Math.max(-1, Math.min(1, product / Math.sqrt(xx * yy)));

function largestMagnitude(x: Float64Array, i: number, length: number): number {
  let largest = 0;
  for (let feature = 0; feature < length; feature++) largest = Math.max(largest, Math.abs(x[i + feature]));
  return largest;
}

/** The zero vector counts as a direction of its own, at right angles to all others. */
const cosineOf: DenseKernel = (x, i, y, j, length) => {
  let xx = dot(x, i, x, i, length);
  let yy = dot(y, j, y, j, length);
  if (isOrdinary(xx) && isOrdinary(yy)) return cosineFrom(dot(x, i, y, j, length), xx, yy);
  const xUnit = largestMagnitude(x, i, length);
  const yUnit = largestMagnitude(y, j, length);
  if (xUnit === 0 || yUnit === 0) return xUnit === yUnit ? 1 : 0;
  let product = (xx = yy = 0);
  for (let feature = 0; feature < length; feature++) {
    const u = x[i + feature] / xUnit;
    const v = y[j + feature] / yUnit;
    product += u * v;
    xx += u * u;
    yy += v * v;
  }
  return cosineFrom(product, xx, yy);
};

function squaredLengths(column: VectorColumn): Float64Array {
  const lengths = new Float64Array(column.size);
  if (column.type === 'dense') {
    const { values, dimensions } = column;
    return lengths.map((_, id) => dot(values, id * dimensions, values, id * dimensions, dimensions));
  }
  const { values, offsets } = sparseForm(column);
  return lengths.map((_, id) => dot(values, offsets[id], values, offsets[id], offsets[id + 1] - offsets[id]));
}

const knownSquaredLengths = /* @__PURE__ */ perColumn(squaredLengths);

export function bindCosine(left: VectorColumn, right: VectorColumn): Measure {
  const yy = knownSquaredLengths(right);
  const xx = left === right ? yy : squaredLengths(left);
  const product = bindDot(left, right);
  const careful = bindSkippingZeros(cosineOf, left, right);
  return (a, b) => (isOrdinary(xx[a]) && isOrdinary(yy[b]) ? cosineFrom(product(a, b), xx[a], yy[b]) : careful(a, b));
}

type RowTransform = (x: Float64Array, i: number, length: number, into: Float64Array) => void;

const toDirection: RowTransform = (x, i, length, into) => {
  const unit = largestMagnitude(x, i, length) || 1;
  for (let feature = 0; feature < length; feature++) into[feature] = x[i + feature] / unit;
  const norm = Math.sqrt(dot(into, 0, into, 0, length)) || 1;
  for (let feature = 0; feature < length; feature++) into[feature] /= norm;
};

/** Measured from the first value, a constant vector becomes exactly zero, and not rounding noise. */
const toCentred: RowTransform = (x, i, length, into) => {
  let mean = 0;
  for (let feature = 0; feature < length; feature++) mean += (into[feature] = x[i + feature] / 4 - x[i] / 4) / length;
  for (let feature = 0; feature < length; feature++) into[feature] -= mean;
};

function transformRows(column: DenseColumn, transform: RowTransform): DenseColumn {
  const { size, dimensions } = column;
  const values = sharedFloat64(size * dimensions);
  const row = new Float64Array(dimensions);
  for (let id = 0; id < size; id++) {
    transform(column.values, id * dimensions, dimensions, row);
    values.set(row, id * dimensions);
  }
  return { ...column, values };
}

const directions = (column: DenseColumn): DenseColumn => transformRows(column, toDirection);
const chordOf = (oneMinusCosine: number): number => Math.sqrt(2 * oneMinusCosine);

function onUnitSphere(embed: EuclideanEmbedding['embed']): Pick<DistanceFunction, 'metric' | 'embedding'> {
  return {
    metric: { of: chordOf, error: ANGLE_ERROR },
    embedding: { embed, reach: (distance) => chordOf(distance) + ANGLE_ERROR },
  };
}

export function cosine(): DistanceFunction {
  return {
    ...onUnitSphere(directions),
    kernel: (x, i, y, j, length) => 1 - cosineOf(x, i, y, j, length),
    bind: onVectors((left, right) => {
      const similarity = bindCosine(left, right);
      return (a, b) => 1 - similarity(a, b);
    }),
  };
}

export function arcCosine(): DistanceFunction {
  return {
    isMetric: true,
    metric: { of: (angle) => angle, error: ANGLE_ERROR },
    embedding: { embed: directions, reach: (angle) => 2 * Math.sin(Math.min(angle, Math.PI) / 2) + ANGLE_ERROR },
    kernel: (x, i, y, j, length) => Math.acos(cosineOf(x, i, y, j, length)),
    bind: onVectors((left, right) => {
      const similarity = bindCosine(left, right);
      return (a, b) => Math.acos(similarity(a, b));
    }),
  };
}

/** Pearson's r is the cosine of the centred vectors. */
export function pearson(): DistanceFunction {
  let u = new Float64Array(0);
  let v = u;
  return {
    ...onUnitSphere((column) => directions(transformRows(column, toCentred))),
    ...onWholeRows((x, i, y, j, length) => {
      if (u.length < length) [u, v] = [new Float64Array(length), new Float64Array(length)];
      toCentred(x, i, length, u);
      toCentred(y, j, length, v);
      return 1 - cosineOf(u, 0, v, 0, length);
    }),
  };
}
