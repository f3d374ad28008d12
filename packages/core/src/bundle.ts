import { selectObjects } from './column-operations.js';
import type { Column } from './columns.js';
import type { Place } from './errors.js';
import { sequence, sharedUint32 } from './shared-memory.js';

/** What a column of a table is used for. */
export type ColumnRole = 'feature' | 'id' | 'class' | 'label' | 'text' | 'ignored';

/** Text that describes the rows without being a feature. */
export interface LabelColumn {
  readonly name: string;
  /** One value per input row. */
  readonly values: readonly string[];
  /** @internal Whether the class already holds these values, in input that has no `columns` to say so. */
  readonly inClass?: boolean;
}

/** The input's rows as they were written, for output that repeats them. */
export interface InputRecords {
  readonly header: readonly string[];
  /** One list of cells per input row, in order and in runs of any length. It may read the input again. */
  read(): AsyncIterable<readonly (readonly string[])[]> | Iterable<readonly (readonly string[])[]>;
}

/** Where a bundle came from. Its lists have one entry per input row, so filters that drop rows leave them alone. */
export interface Source {
  /** The file or folder as the user named it, or a description such as "standard input". */
  readonly name: string;
  /** How it was read, for a person: "CSV, semicolons, UTF-16". */
  readonly format: string;
  readonly rowCount: number;
  readonly ids?: readonly string[];
  /** The true classes that results are evaluated against. An empty string is an unknown class. */
  readonly classLabels?: readonly string[];
  readonly labels?: readonly LabelColumn[];
  /** The line on which each row starts. */
  readonly lines?: ArrayLike<number>;
  /** A table's columns, in the input's order. */
  readonly columns?: readonly { readonly name: string; readonly role: ColumnRole }[];
  /** @internal */
  readonly records?: InputRecords;
  /** @internal What a missing cell of each feature is filled with, if such cells are imputed. */
  readonly fillValues?: readonly number[];
}

/** Objects on their way from a parser, through the filters, to a database. */
export interface Bundle<C extends Column = Column> {
  readonly source: Source;
  readonly data: C;
  /** The input row of each object, from 0. */
  readonly rows: Uint32Array;
}

/** A bundle in which object i is input row i. */
export function createBundle<C extends Column>(data: C, source: Omit<Source, 'rowCount'>): Bundle<C> {
  return { source: { ...source, rowCount: data.size }, data, rows: sequence(data.size) };
}

/** A bundle with the given objects, in the given order. Each remembers its input row. */
export function selectFromBundle<C extends Column>(bundle: Bundle<C>, ids: ArrayLike<number>): Bundle<C> {
  const rows = sharedUint32(ids.length);
  for (let i = 0; i < ids.length; i++) rows[i] = bundle.rows[ids[i]];
  return { ...bundle, data: selectObjects(bundle.data, ids), rows };
}

/** What to call an input row in a message: its id, or else its number from 1. */
export function rowName(source: Source, row: number): string {
  return source.ids?.[row] ?? `row ${row + 1}`;
}

export function placeOfRow(source: Source, row: number): Place {
  return { file: source.name, line: source.lines?.[row] };
}

/** The label columns that do not just repeat the class. */
export function otherLabels({ labels = [], columns = [] }: Source): LabelColumn[] {
  return labels.filter(
    ({ name, inClass }) => !inClass && !columns.some((column) => column.name === name && column.role === 'class'),
  );
}
