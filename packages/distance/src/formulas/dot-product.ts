import { toSparse, type SparseColumn, type VectorColumn } from '@kdd/core';
import { bindWholeRows, sparseForm } from '../binding.js';
import type { DenseKernel, Measure } from '../distance-function.js';

export const dot: DenseKernel = (x, i, y, j, length) => {
  let sum = 0;
  for (let feature = 0; feature < length; feature++) sum += x[i + feature] * y[j + feature];
  return sum;
};

/** Dot products, summed in the order of the features whatever the storage. */
export function bindDot(left: VectorColumn, right: VectorColumn): Measure {
  if (left.type === 'dense' && right.type === 'dense') return bindWholeRows(dot, left, right);
  return bindSparseDot(left === right ? sparseForm(left) : toSparse(left), sparseForm(right));
}

/** Spreads out the left vector once, so that each product costs only the right one's entries. */
function bindSparseDot(left: SparseColumn, { offsets, indices, values, dimensions }: SparseColumn): Measure {
  const spread = new Float64Array(dimensions);
  let current = 0;
  const load = (id: number): void => {
    for (let i = left.offsets[current]; i < left.offsets[current + 1]; i++) spread[left.indices[i]] = 0;
    for (let i = left.offsets[id]; i < left.offsets[id + 1]; i++) spread[left.indices[i]] = left.values[i];
    current = id;
  };
  load(0);
  return (a, b) => {
    if (a !== current) load(a);
    let sum = 0;
    for (let i = offsets[b], end = offsets[b + 1]; i < end; i++) sum += spread[indices[i]] * values[i];
    return sum;
  };
}
