import { countBits, wordsFor, type BitColumn } from '@kdd/core';
import { bindSkippingZeros, onVectors } from '../binding.js';
import { METRIC, type DenseKernel, type DistanceFunction, type Measure } from '../distance-function.js';

/** A distance from the number of features that differ, and of those that are non-zero in either vector. */
type FromCounts = (different: number, present: number) => number;

export const hamming = (): DistanceFunction => counting((different) => different);

export const jaccard = (): DistanceFunction => counting((different, present) => different / Math.max(present, 1));

function counting(fromCounts: FromCounts): DistanceFunction {
  const kernel: DenseKernel = (x, i, y, j, length) => {
    let different = 0;
    let present = 0;
    for (let feature = 0; feature < length; feature++) {
      if (x[i + feature] !== y[j + feature]) different++;
      if (x[i + feature] !== 0 || y[j + feature] !== 0) present++;
    }
    return fromCounts(different, present);
  };
  return {
    ...METRIC,
    kernel,
    bind: onVectors((left, right) =>
      left.type === 'bits' && right.type === 'bits'
        ? bindBits(fromCounts, left, right)
        : bindSkippingZeros(kernel, left, right),
    ),
  };
}

function bindBits(fromCounts: FromCounts, { words: x }: BitColumn, { words: y, dimensions }: BitColumn): Measure {
  const width = wordsFor(dimensions);
  return (a, b) => {
    let different = 0;
    let present = 0;
    for (let word = 0; word < width; word++) {
      different += countBits(x[a * width + word] ^ y[b * width + word]);
      present += countBits(x[a * width + word] | y[b * width + word]);
    }
    return fromCounts(different, present);
  };
}
