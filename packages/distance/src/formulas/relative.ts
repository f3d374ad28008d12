import { skippingZeros } from '../binding.js';
import { METRIC, type DenseKernel, type DistanceFunction } from '../distance-function.js';
import { ROUNDING_MARGIN, toNearestPoint } from './minkowski.js';

export function canberra(): DistanceFunction {
  const kernel: DenseKernel = (x, i, y, j, length) => {
    let sum = 0;
    for (let feature = 0; feature < length; feature++) {
      const u = x[i + feature];
      const v = y[j + feature];
      if (u !== v) sum += Math.abs(u - v) / (Math.abs(u) + Math.abs(v));
    }
    return sum;
  };
  return { ...skippingZeros(kernel), ...METRIC, toBox: toNearestPoint(kernel, ROUNDING_MARGIN) };
}

export function brayCurtis(): DistanceFunction {
  return skippingZeros((x, i, y, j, length) => {
    let difference = 0;
    let total = 0;
    for (let feature = 0; feature < length; feature++) {
      difference += Math.abs(x[i + feature] - y[j + feature]);
      total += Math.abs(x[i + feature]) + Math.abs(y[j + feature]);
    }
    return total === 0 ? 0 : difference / total;
  });
}
