import { wordsFor } from './bit-vector.js';
import { SparseColumnBuilder } from './column-builders.js';
import { vectorAt, type Column, type DenseColumn, type SparseColumn, type VectorColumn } from './columns.js';
import { KddError } from './errors.js';
import { sharedFloat64, sharedUint32, type NumberArray } from './shared-memory.js';

/** The most values that sparse data is spread out to: 8 GB. */
const MAX_DENSIFIED_VALUES = 2 ** 30;

/** A new column with the given objects, in the given order. */
export function selectObjects<C extends Column>(column: C, ids: ArrayLike<number>): C;
export function selectObjects(column: Column, ids: ArrayLike<number>): Column {
  const size = ids.length;
  switch (column.type) {
    case 'dense':
      return { ...column, size, values: copyRows(column.values, ids, sharedFloat64(size * column.dimensions)) };
    case 'bits':
      return { ...column, size, words: copyRows(column.words, ids, sharedUint32(size * wordsFor(column.dimensions))) };
    case 'sparse':
      return selectSparse(column, ids);
    default:
      return { ...column, size, values: Array.from(ids, (id) => column.values[id]) };
  }
}

function copyRows<T extends NumberArray>(source: T, ids: ArrayLike<number>, target: T): T {
  const width = target.length / ids.length;
  for (let i = 0; i < ids.length; i++) {
    for (let j = 0; j < width; j++) target[i * width + j] = source[ids[i] * width + j];
  }
  return target;
}

function selectSparse(column: SparseColumn, ids: ArrayLike<number>): SparseColumn {
  const size = ids.length;
  const offsets = sharedUint32(size + 1);
  for (let i = 0; i < size; i++) offsets[i + 1] = offsets[i] + column.offsets[ids[i] + 1] - column.offsets[ids[i]];
  const indices = sharedUint32(offsets[size]);
  const values = sharedFloat64(offsets[size]);
  for (let i = 0; i < size; i++) {
    const [start, end] = [column.offsets[ids[i]], column.offsets[ids[i] + 1]];
    indices.set(column.indices.subarray(start, end), offsets[i]);
    values.set(column.values.subarray(start, end), offsets[i]);
  }
  return { ...column, size, offsets, indices, values };
}

/** The same vectors in sparse storage; the column itself if it is sparse. */
export function toSparse(column: VectorColumn): SparseColumn {
  if (column.type === 'sparse') return column;
  const builder = new SparseColumnBuilder();
  for (let id = 0; id < column.size; id++) {
    vectorAt(column, id).forEachNonZero((feature, value) => builder.add(feature, value));
    builder.endRow();
  }
  return builder.finish(column.dimensions, column.featureNames);
}

/** The same vectors in dense storage; the column itself if it is dense. */
export function toDense(column: VectorColumn): DenseColumn {
  if (column.type === 'dense') return column;
  const { size, dimensions, featureNames } = column;
  if (size * dimensions > MAX_DENSIFIED_VALUES) {
    throw new KddError('KDD_LIMIT', `This step needs dense vectors, and ${size} × ${dimensions} values exceed 8 GB.`, {
      remedy: 'Use fewer features, or a method that works on sparse data.',
    });
  }
  const values = sharedFloat64(size * dimensions);
  for (let id = 0; id < size; id++) {
    vectorAt(column, id).forEachNonZero((feature, value) => (values[id * dimensions + feature] = value));
  }
  return { type: 'dense', size, dimensions, featureNames, values };
}
