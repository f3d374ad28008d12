import {
  inputError,
  isVectorColumn,
  plural,
  toSparse,
  type Column,
  type SparseColumn,
  type VectorColumn,
} from '@kdd/core';
import type { DenseKernel, DistanceFunction, Measure } from './distance-function.js';

type Bind = DistanceFunction['bind'];

/** Computes something once per column. */
export function perColumn<C extends Column, T>(compute: (column: C) => T): (column: C) => T {
  const known = new WeakMap<C, T>();
  return (column) => {
    if (!known.has(column)) known.set(column, compute(column));
    return known.get(column) as T;
  };
}

export const sparseForm = /* @__PURE__ */ perColumn(toSparse);

/** Checks that both columns hold vectors of one length before it binds. */
export function onVectors(bind: (left: VectorColumn, right: VectorColumn) => Measure): Bind {
  return (left, right) => {
    if (!isVectorColumn(left) || !isVectorColumn(right)) {
      throw inputError('This distance compares number vectors, but the objects are strings.', {
        remedy: 'Choose a distance for strings, such as -distance levenshtein.',
      });
    }
    if (left.dimensions !== right.dimensions) {
      throw inputError(
        `A vector of ${plural(left.dimensions, 'value')} cannot be compared with one of ${right.dimensions}.`,
      );
    }
    return bind(left, right);
  };
}

export function onStrings(compare: (a: string, b: string) => number): Bind {
  return (left, right) => {
    if (isVectorColumn(left) || isVectorColumn(right)) {
      throw inputError('This distance compares strings, but the objects are number vectors.', {
        remedy:
          'Choose a distance for vectors, or read strings: with -dbc.parser StringParser or, in a program, createDatabase.',
      });
    }
    return (a, b) => compare(left.values[a], right.values[b]);
  };
}

/** Binds a kernel to which a feature that is zero in both vectors means nothing, so that sparse data stays sparse. */
export function bindSkippingZeros(kernel: DenseKernel, left: VectorColumn, right: VectorColumn): Measure {
  if (left.type === 'dense' && right.type === 'dense') return bindWholeRows(kernel, left, right);
  return bindMerged(kernel, left === right ? sparseForm(left) : toSparse(left), sparseForm(right));
}

/** Binds a kernel that must see every feature. */
export function bindWholeRows(kernel: DenseKernel, left: VectorColumn, right: VectorColumn): Measure {
  const { dimensions } = right;
  if (left.type === 'dense' && right.type === 'dense') {
    const [x, y] = [left.values, right.values];
    return (a, b) => kernel(x, a * dimensions, y, b * dimensions, dimensions);
  }
  const [leftRow, rightRow] = [rowReader(left), rowReader(right)];
  return (a, b) => kernel(leftRow(a), 0, rightRow(b), 0, dimensions);
}

/** Copies an object's values, zeros included, into one array that every call reuses. */
export function rowReader(column: VectorColumn): (id: number) => Float64Array {
  const { dimensions } = column;
  const row = new Float64Array(dimensions);
  if (column.type === 'dense') {
    return (id) => {
      for (let feature = 0; feature < dimensions; feature++) row[feature] = column.values[id * dimensions + feature];
      return row;
    };
  }
  const { offsets, indices, values } = sparseForm(column);
  return (id) => {
    row.fill(0);
    for (let entry = offsets[id]; entry < offsets[id + 1]; entry++) row[indices[entry]] = values[entry];
    return row;
  };
}

const longestRow = /* @__PURE__ */ perColumn(({ offsets, size }: SparseColumn) => {
  let longest = 0;
  for (let id = 0; id < size; id++) longest = Math.max(longest, offsets[id + 1] - offsets[id]);
  return longest;
});

/** Lines up the features that either vector has. Their order is the dense one, and so is every rounding. */
function bindMerged(kernel: DenseKernel, left: SparseColumn, right: SparseColumn): Measure {
  const x = new Float64Array(longestRow(left) + longestRow(right));
  const y = new Float64Array(x.length);
  const { dimensions } = right;
  return (a, b) => {
    let i = left.offsets[a];
    let j = right.offsets[b];
    const leftEnd = left.offsets[a + 1];
    const rightEnd = right.offsets[b + 1];
    let length = 0;
    for (; i < leftEnd || j < rightEnd; length++) {
      const leftFeature = i < leftEnd ? left.indices[i] : dimensions;
      const rightFeature = j < rightEnd ? right.indices[j] : dimensions;
      x[length] = leftFeature <= rightFeature ? left.values[i++] : 0;
      y[length] = rightFeature <= leftFeature ? right.values[j++] : 0;
    }
    return kernel(x, 0, y, 0, length);
  };
}

/** The `kernel` and `bind` of a distance that ignores features which are zero in both vectors. */
export function skippingZeros(kernel: DenseKernel): DistanceFunction {
  return { kernel, bind: onVectors((left, right) => bindSkippingZeros(kernel, left, right)) };
}

/** The `kernel` and `bind` of a distance that must see every feature. */
export function onWholeRows(kernel: DenseKernel): DistanceFunction {
  return { kernel, bind: onVectors((left, right) => bindWholeRows(kernel, left, right)) };
}

/** Each vector's length under a distance: how far it is from the origin. */
export function bindNorm(distance: DistanceFunction, column: VectorColumn): (id: number) => number {
  const shape = { size: 1, dimensions: column.dimensions };
  const origin: VectorColumn =
    column.type === 'dense'
      ? { ...shape, type: 'dense', values: new Float64Array(column.dimensions) }
      : {
          ...shape,
          type: 'sparse',
          offsets: new Uint32Array(2),
          indices: new Uint32Array(),
          values: new Float64Array(),
        };
  const measure = distance.bind(origin, column);
  return (id) => measure(0, id);
}
