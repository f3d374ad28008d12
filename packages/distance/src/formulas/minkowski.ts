import { KddError, plural } from '@kdd/core';
import { bindWholeRows, onVectors, skippingZeros } from '../binding.js';
import { METRIC, type DenseKernel, type DistanceFunction } from '../distance-function.js';

const sumOfSquares: DenseKernel = (x, i, y, j, length) => {
  let sum = 0;
  for (let feature = 0; feature < length; feature++) {
    const difference = x[i + feature] - y[j + feature];
    sum += difference * difference;
  }
  return sum;
};

const sumOfDifferences: DenseKernel = (x, i, y, j, length) => {
  let sum = 0;
  for (let feature = 0; feature < length; feature++) sum += Math.abs(x[i + feature] - y[j + feature]);
  return sum;
};

const largestDifference: DenseKernel = (x, i, y, j, length) => {
  let largest = 0;
  for (let feature = 0; feature < length; feature++) {
    const difference = Math.abs(x[i + feature] - y[j + feature]);
    if (difference > largest) largest = difference;
  }
  return largest;
};

/** For kernels whose rounding does not rise with their input, as that of sums, squares and roots does. */
export const ROUNDING_MARGIN = 1 - 1e-12;

/** The bound to a box for a distance that grows with each feature's difference: the distance to its nearest point. */
export function toNearestPoint(kernel: DenseKernel, margin: number = 1): DenseKernel {
  let nearest = new Float64Array(0);
  return (x, i, box, j, length) => {
    if (nearest.length < length) nearest = new Float64Array(length);
    for (let feature = 0; feature < length; feature++) {
      const value = x[i + feature];
      const low = box[j + feature];
      const high = box[j + length + feature];
      nearest[feature] = value < low ? low : value > high ? high : value;
    }
    return margin * kernel(x, i, nearest, 0, length);
  };
}

/** Squares of differences below this vanish. */
const UNDERFLOW = 1e-150;

export function squaredEuclidean(): DistanceFunction {
  return {
    ...skippingZeros(sumOfSquares),
    metric: { of: Math.sqrt, error: UNDERFLOW },
    minkowski: { p: 2, squared: true },
    toBox: toNearestPoint(sumOfSquares),
  };
}

export function minkowski(p: number): DistanceFunction {
  const exact = exactKernel(p);
  const kernel = exact ?? powerKernel(p);
  return {
    ...skippingZeros(kernel),
    ...(p >= 1 ? METRIC : { metric: { of: (distance) => distance ** p, error: 0 } }),
    ...(p === 2 && { metric: { of: (distance) => distance, error: UNDERFLOW } }),
    minkowski: { p },
    toBox: toNearestPoint(kernel, exact ? 1 : ROUNDING_MARGIN),
  };
}

function exactKernel(p: number): DenseKernel | undefined {
  if (p === 2) return (x, i, y, j, length) => Math.sqrt(sumOfSquares(x, i, y, j, length));
  return p === 1 ? sumOfDifferences : p === Infinity ? largestDifference : undefined;
}

function powerKernel(p: number): DenseKernel {
  return (x, i, y, j, length) => {
    // In units of the largest difference, no power overflows or vanishes, however large p is.
    const unit = largestDifference(x, i, y, j, length);
    if (unit === 0 || unit === Infinity) return unit;
    let sum = 0;
    for (let feature = 0; feature < length; feature++) sum += (Math.abs(x[i + feature] - y[j + feature]) / unit) ** p;
    return unit * sum ** (1 / p);
  };
}

export function weightedEuclidean(weights: readonly number[]): DistanceFunction {
  const factors = Float64Array.from(weights);
  const kernel: DenseKernel = (x, i, y, j, length) => {
    let sum = 0;
    for (let feature = 0; feature < length; feature++) {
      const difference = x[i + feature] - y[j + feature];
      if (factors[feature] > 0) sum += difference * difference * factors[feature];
    }
    return Math.sqrt(sum);
  };
  return {
    isMetric: true,
    metric: { of: (distance) => distance, error: UNDERFLOW },
    minkowski: { p: 2, weights },
    kernel,
    toBox: toNearestPoint(kernel),
    bind: onVectors((left, right) => {
      if (weights.length === right.dimensions) return bindWholeRows(kernel, left, right);
      const problem = `-distance.weights has ${plural(weights.length, 'weight')}, but the data has ${plural(right.dimensions, 'feature')}.`;
      throw new KddError('KDD_PARAMETER', problem, { remedy: 'Give one weight per feature.' });
    }),
  };
}
