import {
  GrowingArray,
  setBit,
  sharedUint32,
  SparseColumnBuilder,
  wordsFor,
  type BitColumn,
  type Place,
  type SparseColumn,
} from '@kdd/core';
import { checkLimit } from '../limits.js';

/** Bits may always take this many words. Beyond it they must be smaller than the sparse rows. */
const AFFORDABLE_WORDS = 2 ** 18;

/** Collects sparse rows whose entries come in any order. */
export class SparseRows {
  /** The entries of the current row, by feature. */
  readonly row = new Map<number, number>();
  readonly lines = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly builder = new SparseColumnBuilder();
  private features = new Uint32Array();
  private entries = 0;

  endRow(place: Required<Pick<Place, 'file' | 'line'>>): void {
    const { row, builder, lines } = this;
    checkLimit('rows', lines.length + 1, place);
    checkLimit('values', (this.entries += row.size), place);
    if (row.size > this.features.length) this.features = new Uint32Array(2 * row.size);
    const features = this.features.subarray(0, row.size);
    let count = 0;
    row.forEach((_, feature) => (features[count++] = feature));
    features.sort();
    for (let at = 0; at < count; at++) builder.add(features[at], row.get(features[at]) ?? 0);
    builder.endRow();
    lines.push(place.line);
    row.clear();
  }

  finish(dimensions: number, featureNames?: readonly string[]): SparseColumn {
    return this.builder.finish(dimensions, featureNames);
  }
}

/** Rows of ones as bit vectors, unless a large catalogue of items would make those far larger. */
export function packedIfSmall(column: SparseColumn): BitColumn | SparseColumn {
  const words = column.size * wordsFor(column.dimensions);
  return words > Math.max(AFFORDABLE_WORDS, 3 * column.indices.length) ? column : packed(column);
}

export function packed({ size, dimensions, featureNames, offsets, indices }: SparseColumn): BitColumn {
  const width = wordsFor(dimensions);
  const words = sharedUint32(size * width);
  for (let id = 0; id < size; id++) {
    for (let at = offsets[id]; at < offsets[id + 1]; at++) setBit(words, indices[at], id * width);
  }
  return { type: 'bits', size, dimensions, featureNames, words };
}
