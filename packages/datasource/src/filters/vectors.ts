import {
  inputError,
  isVectorColumn,
  sharedFloat64,
  sharedUint32,
  toDense,
  toSparse,
  type Bundle,
  type DenseColumn,
  type Logger,
  type SparseColumn,
  type VectorColumn,
} from '@kdd/core';

/** Vectors that store their values as numbers. */
export type ValueColumn = DenseColumn | SparseColumn;

/** The bundle's vectors, for a filter that cannot work on text. */
export function vectorsOf({ data, source }: Bundle): VectorColumn {
  if (isVectorColumn(data)) return data;
  throw inputError(`A filter needs number vectors, but the data is ${data.type}.`, {
    place: { file: source.name },
    remedy: 'Leave the filter out, or turn the text into vectors before it with text.TermVectors.',
  });
}

export function withValues(column: VectorColumn): ValueColumn {
  return column.type === 'bits' ? toSparse(column) : column;
}

/** Dense vectors for a step that fills in zeros, with a note if they were not dense already. */
export function densify(column: VectorColumn, step: string, { note }: Pick<Logger, 'note'>): DenseColumn {
  if (column.type !== 'dense') note(`${step} turns zeros into other values, so the sparse data is now dense.`);
  return toDense(column);
}

/** Visits what the column stores, row by row: every value if it is dense, else the non-zeros. */
export function forEachStored(column: ValueColumn, visit: (value: number, feature: number, id: number) => void): void {
  const { size, dimensions, values } = column;
  if (column.type === 'dense') {
    for (let id = 0, at = 0; id < size; id++) {
      for (let feature = 0; feature < dimensions; feature++) visit(values[at++], feature, id);
    }
    return;
  }
  const { offsets, indices } = column;
  for (let id = 0; id < size; id++) {
    for (let at = offsets[id]; at < offsets[id + 1]; at++) visit(values[at], indices[at], id);
  }
}

type Change = (value: number, feature: number, id: number) => number;

/** A column in the same storage with every stored value changed. For sparse data, `change` must leave 0 at 0. */
export function mapStored<C extends ValueColumn>(column: C, change: Change): C;
export function mapStored(column: ValueColumn, change: Change): ValueColumn {
  const values = sharedFloat64(column.values.length);
  let at = 0;
  forEachStored(column, (value, feature, id) => {
    values[at++] = change(value, feature, id);
  });
  return column.type === 'sparse' && values.includes(0)
    ? withoutZeros({ ...column, values }, values)
    : { ...column, values };
}

/** The column without its stored zeros. The others go `into` an array, which may be its own if nothing else holds that. */
export function withoutZeros(
  column: SparseColumn,
  into: Float64Array = sharedFloat64(column.values.length),
): SparseColumn {
  const { size, values } = column;
  const offsets = sharedUint32(size + 1);
  const indices = sharedUint32(values.length);
  let kept = 0;
  for (let id = 0; id < size; id++) {
    for (let at = column.offsets[id]; at < column.offsets[id + 1]; at++) {
      if (values[at] === 0) continue;
      indices[kept] = column.indices[at];
      into[kept++] = values[at];
    }
    offsets[id + 1] = kept;
  }
  return { ...column, offsets, indices: indices.subarray(0, kept), values: into.subarray(0, kept) };
}
