import { BitVector, wordsFor } from './bit-vector.js';
import { DenseVector, SparseVector, type NumberVector } from './vectors.js';

// Columns are plain data, so they reach worker threads as they are. Nobody changes one after it is built.

/** What every column of vectors has. */
export interface VectorShape {
  /** The number of vectors. */
  readonly size: number;
  readonly dimensions: number;
  /** One distinct name per dimension, if the input names them. */
  readonly featureNames?: readonly string[];
}

/** Vectors stored row after row: feature j of object i is `values[i * dimensions + j]`. */
export interface DenseColumn extends VectorShape {
  readonly type: 'dense';
  readonly values: Float64Array;
}

/** Compressed sparse rows: object i owns the entries from `offsets[i]` up to `offsets[i + 1]`, by rising index. */
export interface SparseColumn extends VectorShape {
  readonly type: 'sparse';
  readonly offsets: Uint32Array;
  readonly indices: Uint32Array;
  /** Never zero. */
  readonly values: Float64Array;
}

/** Bit vectors stored row after row, each in ⌈dimensions / 32⌉ words. */
export interface BitColumn extends VectorShape {
  readonly type: 'bits';
  readonly words: Uint32Array;
}

/** One string per object. `documents` become term vectors as they are loaded; `strings` stay as they are. */
export interface TextColumn {
  readonly type: 'documents' | 'strings';
  readonly size: number;
  readonly values: readonly string[];
}

/** A column of vectors, in any storage. */
export type VectorColumn = DenseColumn | SparseColumn | BitColumn;

/** The objects that an algorithm works on, addressed by ids from 0. */
export type Column = VectorColumn | TextColumn;

export function isVectorColumn(column: Column): column is VectorColumn {
  return column.type === 'dense' || column.type === 'sparse' || column.type === 'bits';
}

/** Where an object's values begin; the next object's start is where they end. */
export function startOf(column: DenseColumn | SparseColumn, id: number): number {
  return column.type === 'dense' ? id * column.dimensions : column.offsets[id];
}

/** A view of one object, for callers. Hot loops read the column's arrays instead. */
export function vectorAt(column: VectorColumn, id: number): NumberVector {
  const { dimensions } = column;
  switch (column.type) {
    case 'dense':
      return new DenseVector(column.values.subarray(id * dimensions, (id + 1) * dimensions));
    case 'sparse': {
      const [start, end] = [column.offsets[id], column.offsets[id + 1]];
      return new SparseVector(dimensions, column.indices.subarray(start, end), column.values.subarray(start, end));
    }
    case 'bits': {
      const width = wordsFor(dimensions);
      return new BitVector(dimensions, column.words.subarray(id * width, (id + 1) * width));
    }
  }
}

/** The features' names. Unnamed ones go by their index from 0, which for a LIBSVM file is the index as written. */
export function featureNamesOf({ featureNames, dimensions }: VectorShape): readonly string[] {
  return featureNames ?? Array.from({ length: dimensions }, (_, feature) => String(feature));
}
