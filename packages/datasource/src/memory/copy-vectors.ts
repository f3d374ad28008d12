import {
  inputError,
  isList,
  plural,
  setBit,
  sharedFloat64,
  sharedUint32,
  SparseColumnBuilder,
  wordsFor,
  type BitColumn,
  type DenseColumn,
  type NumberVector,
  type SparseColumn,
  type VectorColumn,
} from '@kdd/core';
import { describe, isObject, rowError, toNumber, type FlatRows } from './memory-data.js';

export function isNumberVector(value: unknown): value is NumberVector {
  return isObject(value) && typeof value.forEachNonZero === 'function' && Number.isInteger(value.dimensions);
}

/** Copies arrays and vectors. Bit vectors stay bits, and one sparse vector makes the column sparse. */
export function copyVectors(rows: readonly unknown[]): VectorColumn {
  if (!rows.every(isNumberVector)) return copyDense(rows);
  if (rows.every((row) => 'words' in row)) return copyBits(rows);
  return rows.some((row) => 'indices' in row) ? copySparse(rows) : copyDense(rows);
}

export function copyFlatRows({ values, dimensions }: FlatRows): DenseColumn {
  if (!Number.isInteger(dimensions) || dimensions < 1 || values.length % dimensions !== 0) {
    throw inputError(`${plural(values.length, 'value')} do not make whole rows of ${dimensions}.`, {
      remedy: 'Set dimensions to the number of values in a row.',
    });
  }
  const copy = sharedFloat64(values.length);
  for (let at = 0; at < copy.length; at++)
    copy[at] = toNumber(values[at], Math.floor(at / dimensions), at % dimensions);
  return { type: 'dense', size: copy.length / dimensions, dimensions, values: copy };
}

function copyDense(rows: readonly unknown[]): DenseColumn {
  const valuesOf = (row: number): ArrayLike<unknown> => {
    const given = rows[row];
    if (isList(given)) return given;
    if (isNumberVector(given)) return given.toArray();
    throw rowError(row, `is ${describe(given)}, not an array of numbers`, 'Give every row as an array, such as [1.5].');
  };
  const dimensions = valuesOf(0).length;
  const values = sharedFloat64(rows.length * dimensions);
  for (let row = 0, at = 0; row < rows.length; row++) {
    const given = valuesOf(row);
    if (given.length !== dimensions) {
      const problem = `has ${plural(given.length, 'value')}, but the first row has ${dimensions}`;
      throw rowError(row, problem, 'Give every row the same length.');
    }
    for (let feature = 0; feature < dimensions; feature++) values[at++] = toNumber(given[feature], row, feature);
  }
  return { type: 'dense', size: rows.length, dimensions, values };
}

const widest = (rows: readonly NumberVector[]): number => rows.reduce((most, row) => Math.max(most, row.dimensions), 0);

function copySparse(rows: readonly NumberVector[]): SparseColumn {
  const builder = new SparseColumnBuilder();
  rows.forEach((vector, row) => {
    let previous = -1;
    vector.forEachNonZero((feature, value) => {
      if (!Number.isInteger(feature) || feature <= previous || feature >= vector.dimensions) {
        const remedy = `Indices must be whole, rise, and stay from 0 to ${vector.dimensions - 1}.`;
        throw rowError(row, `has the sparse index ${feature} out of place`, remedy);
      }
      builder.add(feature, toNumber(value, row, feature));
      previous = feature;
    });
    builder.endRow();
  });
  return builder.finish(widest(rows));
}

function copyBits(rows: readonly NumberVector[]): BitColumn {
  const dimensions = widest(rows);
  const width = wordsFor(dimensions);
  const words = sharedUint32(rows.length * width);
  rows.forEach((vector, row) => {
    vector.forEachNonZero((feature) => setBit(words, feature, row * width));
  });
  return { type: 'bits', size: rows.length, dimensions, words };
}
