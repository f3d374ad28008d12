import { splitByWork } from '@kdd/compute';
import {
  inputError,
  listSome,
  placeOfRow,
  plural,
  printable,
  selectObjects,
  sharedFloat64,
  toSparse,
  type RowMapping,
  type RunContext,
  type VectorColumn,
} from '@kdd/core';
import type { Relation } from '@kdd/database';
import { largestSize, type Rows } from './rows.js';
import { rowSizesJob, scaleRowsJob } from './scaling-jobs.js';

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
const PHASE = 'Preparing rows';

/** Leaves out the rows that have no direction, and scales the others. */
export async function prepareInput(
  relation: Relation<VectorColumn>,
  { normalize, skip = 0 }: InputSettings,
  context: RunContext,
): Promise<Input> {
  // The names would be copied to every thread.
  const all = { ...cheapestStorage(relation.data), featureNames: undefined };
  const sizes = sharedFloat64(all.size);
  await context.parallel(PHASE, rowSizesJob, { shared: { rows: all, sizes }, inputs: splitByWork(all.size, all) });
  const kept = rowsWithDirection(relation, { sizes, skip }, context);

  const top = largestSize(sizes, skip);
  const exponent = normalize || top === 0 ? 0 : Math.min(Math.floor(Math.log2(top)), 1023);
  const scale = Math.abs(exponent) > MODERATE_EXPONENT ? 2 ** exponent : 1;
  const rows = kept.length < all.size ? selectObjects(all, kept) : all;
  const isCallers = 'values' in relation.data && rows.values === relation.data.values;
  const values = isCallers && (normalize || scale !== 1) ? sharedFloat64(rows.values.length) : rows.values;
  const lengths = sharedFloat64(rows.size);
  const shared = { rows, values, lengths, scale: normalize ? ('unit' as const) : scale };
  await context.parallel(PHASE, scaleRowsJob, { shared, inputs: splitByWork(rows.size, rows) });
  const inputRows = kept.length < all.size ? kept.map((id) => relation.rows[id]) : relation.rows;
  return { source: relation.source, rows: inputRows, vectors: { ...rows, values }, lengths, scale };
}

function rowsWithDirection(
  relation: Relation<VectorColumn>,
  { sizes, skip }: { readonly sizes: Float64Array; readonly skip: number },
  { warn }: RunContext,
): Uint32Array {
  const kept: number[] = [];
  const empty: number[] = [];
  for (let id = skip; id < sizes.length; id++) {
    if (!Number.isFinite(sizes[id])) {
      throw inputError(`${printable(relation.nameOf(id))} has a missing or infinite value.`, {
        place: placeOfRow(relation.source, relation.rows[id]),
        remedy: 'Drop the row or replace the value.',
      });
    }
    (sizes[id] > 0 ? kept : empty).push(id);
  }
  if (empty.length > 0) {
    const names = listSome(empty.map((id) => printable(relation.nameOf(id))));
    warn(`Left out ${plural(empty.length, 'empty row')} (all zeros, so without a direction): ${names}.`);
  }
  return new Uint32Array(kept);
}

function cheapestStorage(data: VectorColumn): Rows {
  if (data.type !== 'dense') return toSparse(data);
  const { values } = data;
  let nonZeros = 0;
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) nonZeros++;
  return nonZeros < SPARSE_SHARE * values.length ? toSparse(data) : data;
}
