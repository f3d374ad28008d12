import { skippingZeros } from '../binding.js';
import { METRIC, type DenseKernel, type DistanceFunction } from '../distance-function.js';
import { ROUNDING_MARGIN, toNearestPoint } from './minkowski.js';

/** Brings sums that overflow back into range. Both distances are ratios, which it does not change. */
const SHRINK = 2 ** -64;

export function canberra(): DistanceFunction {
  const kernel: DenseKernel = (x, i, y, j, length) => {
    let sum = 0;
    for (let feature = 0; feature < length; feature++) {
      const u = x[i + feature];
      const v = y[j + feature];
      if (u !== v) sum += relativeDifference(u, v);
    }
    return sum;
  };
  return { ...skippingZeros(kernel), ...METRIC, toBox: toNearestPoint(kernel, ROUNDING_MARGIN) };
}

function relativeDifference(u: number, v: number): number {
  const scale = Math.abs(u) + Math.abs(v) === Infinity ? SHRINK : 1;
  return Math.abs(u * scale - v * scale) / (Math.abs(u * scale) + Math.abs(v * scale));
}

export function brayCurtis(): DistanceFunction {
  const scaledBy =
    (scale: number, onOverflow?: DenseKernel): DenseKernel =>
    (x, i, y, j, length) => {
      let difference = 0;
      let total = 0;
      for (let feature = 0; feature < length; feature++) {
        const u = x[i + feature] * scale;
        const v = y[j + feature] * scale;
        difference += Math.abs(u - v);
        total += Math.abs(u) + Math.abs(v);
      }
      if (total === Infinity && onOverflow) return onOverflow(x, i, y, j, length);
      return total === 0 ? 0 : difference / total;
    };
  return skippingZeros(scaledBy(1, scaledBy(SHRINK)));
}
