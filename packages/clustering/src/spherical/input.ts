import {
  inputError,
  listSome,
  placeOfRow,
  plural,
  printable,
  selectObjects,
  sharedFloat64,
  startOf,
  toSparse,
  type RowMapping,
  type RunContext,
  type VectorColumn,
} from '@kdd/core';
import type { Relation } from '@kdd/database';
import { largestSize, lengthOf, scaleToUnit, type Rows } from './rows.js';

/** The rows that take part, ready for the kernels. */
export interface Input extends RowMapping {
  readonly vectors: Rows;
  readonly lengths: Float64Array;
  /** What the vectors were divided by to keep sums and powers in range; a power of two. */
  readonly scale: number;
}

export interface InputSettings {
  readonly normalize: boolean;
  /** How many rows at the top are not data. */
  readonly skip?: number;
}

/** Values up to 2 to this power, or down to its inverse, are used as they are. */
const MODERATE_EXPONENT = 30;
/** With fewer non-zeros than this share, sparse storage is smaller and faster. */
const SPARSE_SHARE = 0.5;

/** Leaves out the rows that have no direction, and scales the others. */
export async function prepareInput(
  relation: Relation<VectorColumn>,
  { normalize, skip = 0 }: InputSettings,
  context: RunContext,
): Promise<Input> {
  const all = cheapestStorage(relation.data);
  const kept: number[] = [];
  const empty: number[] = [];
  let top = 0;
  await context.forEach('Preparing rows', all.size, (id) => {
    if (id < skip) return;
    const size = largestSize(all.values, startOf(all, id), startOf(all, id + 1));
    if (!Number.isFinite(size)) {
      throw inputError(`${printable(relation.nameOf(id))} has a missing or infinite value.`, {
        place: placeOfRow(relation.source, relation.rows[id]),
        remedy: 'Drop the row or replace the value.',
      });
    }
    (size > 0 ? kept : empty).push(id);
    top = Math.max(top, size);
  });
  if (empty.length > 0) {
    const names = listSome(empty.map((id) => printable(relation.nameOf(id))));
    context.warn(`Left out ${plural(empty.length, 'empty row')} (all zeros, so without a direction): ${names}.`);
  }

  const exponent = normalize || top === 0 ? 0 : Math.min(Math.floor(Math.log2(top)), 1023);
  const scale = Math.abs(exponent) > MODERATE_EXPONENT ? 2 ** exponent : 1;
  let vectors = kept.length < all.size ? selectObjects(all, kept) : all;
  if (vectors === relation.data && (normalize || scale !== 1)) {
    vectors = { ...vectors, values: sharedFloat64(all.values.length) };
    vectors.values.set(all.values);
  }
  const { values } = vectors;
  const lengths = sharedFloat64(vectors.size);
  await context.forEach('Preparing rows', vectors.size, (id) => {
    const start = startOf(vectors, id);
    const end = startOf(vectors, id + 1);
    if (normalize) scaleToUnit(values, start, end);
    else if (scale !== 1) for (let i = start; i < end; i++) values[i] /= scale;
    lengths[id] = normalize ? 1 : lengthOf(values, start, end);
  });
  const rows = Uint32Array.from(kept, (id) => relation.rows[id]);
  // The names would be copied to every thread.
  return { source: relation.source, rows, vectors: { ...vectors, featureNames: undefined }, lengths, scale };
}

function cheapestStorage(data: VectorColumn): Rows {
  if (data.type !== 'dense') return toSparse(data);
  const { values } = data;
  let nonZeros = 0;
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) nonZeros++;
  return nonZeros < SPARSE_SHARE * values.length ? toSparse(data) : data;
}
