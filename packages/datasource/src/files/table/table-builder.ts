import {
  areModerate,
  declareModerate,
  GrowingArray,
  inputError,
  quote,
  type ColumnRole,
  type DenseColumn,
  type KddError,
} from '@kdd/core';
import { limitError, LIMITS } from '../limits.js';
import { markShownBy, type NumberReader } from './numbers.js';
import { truthOf } from './profile.js';
import { textOf, type Cell, type Row, type Table } from './table.js';

/** Equal labels share one string, in columns with up to this many different ones. */
const SHARED_LABELS = 4096;
const MOST_RESERVED = 2 ** 28;

interface TextColumn {
  readonly column: number;
  readonly values: string[];
  readonly seen: Map<string, string>;
}

/** The features of rows that stand on consecutive lines. The kernel that reads them takes only moderate values. */
interface RowRun {
  readonly count: number;
  readonly values: Float64Array;
  readonly firstLine: number;
}

/** Collects the cells of a table, each in the way that the role of its column asks for. */
export class TableBuilder {
  /** For each column its place in `row`, or -1 if it is no feature. */
  readonly slots: Int32Array;
  /** The features of the current row. */
  readonly row: Float64Array;
  readonly numbers: NumberReader;
  /** The cells of the columns that are neither features nor ignored. */
  readonly texts: readonly (string[] | undefined)[];
  readonly lines: GrowingArray<Uint32Array>;
  size = 0;
  private isModerate = true;
  private readonly current: string[];
  private readonly textColumns: readonly TextColumn[];
  private readonly values: GrowingArray<Float64Array>;

  constructor(
    private readonly table: Table & { readonly numbers: NumberReader; readonly truths?: readonly boolean[] },
    private readonly names: readonly string[],
    roles: readonly ColumnRole[],
  ) {
    let features = 0;
    this.slots = Int32Array.from(roles, (role) => (role === 'feature' ? features++ : -1));
    this.row = new Float64Array(features);
    const rows = Math.min(table.expectedRows ?? 0, LIMITS.rows.most);
    this.values = new GrowingArray<Float64Array>(Float64Array, Math.min(rows * features, MOST_RESERVED));
    this.lines = new GrowingArray<Uint32Array>(Uint32Array, rows);
    this.numbers = table.numbers;
    this.texts = roles.map((role) => (role === 'feature' || role === 'ignored' ? undefined : []));
    this.textColumns = this.texts.flatMap((values, column) => (values ? [{ column, values, seen: new Map() }] : []));
    this.current = roles.map(() => '');
  }

  addRow({ cells, line }: Row): void {
    for (let column = 0; column < this.slots.length; column++) this.setCell(column, cells[column], line);
    this.endRow(line);
  }

  setCell(column: number, cell: Cell, line?: number): void {
    const slot = this.slots[column];
    if (slot < 0) {
      this.current[column] = textOf(cell);
      return;
    }
    const value = typeof cell === 'string' ? this.numberIn(column, cell) : Number(cell ?? NaN);
    if (value === undefined) throw this.notANumber(column, textOf(cell), line);
    this.row[slot] = value;
  }

  endRow(line?: number): void {
    this.grow(1, line);
    this.values.append(this.row);
    this.isModerate &&= areModerate(this.row);
    if (line !== undefined) this.lines.push(line);
    for (const texts of this.textColumns) addText(texts, this.current[texts.column]);
  }

  addRows({ count, values, firstLine }: RowRun, textAt: (row: number, column: number) => string): void {
    this.grow(count, firstLine);
    this.values.append(values);
    for (let row = 0; row < count; row++) this.lines.push(firstLine + row);
    for (const texts of this.textColumns) {
      for (let row = 0; row < count; row++) addText(texts, textAt(row, texts.column));
    }
  }

  finishFeatures(): DenseColumn {
    const featureNames = this.table.header && this.names.filter((_, column) => this.slots[column] >= 0);
    const shape = { size: this.size, dimensions: this.row.length, featureNames };
    const column: DenseColumn = { type: 'dense', ...shape, values: this.values.finish() };
    if (this.isModerate) declareModerate(column);
    return column;
  }

  private grow(rows: number, firstLine?: number): void {
    const most = Math.min(LIMITS.rows.most, Math.floor(LIMITS.values.most / this.row.length));
    if (this.size + rows > most) {
      const line = firstLine && firstLine + most - this.size;
      throw limitError(most === LIMITS.rows.most ? 'rows' : 'values', { file: this.table.name, line });
    }
    this.size += rows;
  }

  private numberIn(column: number, text: string): number | undefined {
    return (this.table.truths?.[column] ? truthOf(text) : undefined) ?? this.numbers.read(text);
  }

  private notANumber(column: number, cell: string, line?: number): KddError {
    const place = { file: this.table.name, line, column: this.table.header ? this.names[column] : column + 1 };
    const subject = line === undefined ? `${quote(cell)} in row ${this.size + 1}` : quote(cell);
    if (cell.trim() === this.table.header?.[column]) {
      return inputError(`${subject} repeats the header.`, {
        place,
        remedy: 'Remove the row. To read several files as one, give them all to -dbc.in.',
      });
    }
    if (markShownBy(cell.trim()) === undefined) {
      return inputError(`${subject} is not a number, but the column is read as a feature.`, {
        place,
        remedy: `Correct the cell, or make the column a label with -columns.labels ${column + 1}.${adviceOn(cell)}`,
      });
    }
    const { mark } = this.numbers;
    const problem = mark ? `does not fit the decimal ${mark} of the other numbers` : 'is ambiguous';
    return inputError(`${subject} ${problem}.`, {
      place,
      remedy: 'Correct the cell, or name the decimal mark with -parser.decimal point or -parser.decimal comma.',
    });
  }
}

function adviceOn(cell: string): string {
  if (/^[^\d]+$/.test(cell))
    return ' If the column holds categories, -dbc.filter onehot -onehot.columns NAME then turns them into features.';
  return /[\p{Sc}%]/u.test(cell) ? ' A number may not carry a unit or symbol.' : '';
}

function addText({ values, seen }: TextColumn, text: string): void {
  const known = seen.size < SHARED_LABELS ? seen.get(text) : text;
  if (known === undefined) seen.set(text, text);
  values.push(known ?? text);
}
