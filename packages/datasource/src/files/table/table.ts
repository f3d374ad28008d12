import type { ColumnRole } from '@kdd/core';
import type { NumberReader } from './numbers.js';
import type { TableBuilder } from './table-builder.js';

/** Text is examined for the number that it may spell. `null`, `undefined` and NaN are missing. */
export type Cell = string | number | boolean | null | undefined;

export interface Row {
  /** One per column. Cells that are lacking at the end are missing. */
  readonly cells: readonly Cell[];
  /** Where the row starts, if the format has lines or numbered rows. */
  readonly line?: number;
}

/** What a format declares about a column: its role, or only that it holds numbers or text. */
export type Declaration = ColumnRole | 'numbers' | 'strings';

/** Rows of cells, in whatever format they were stored. */
export interface Table {
  /** The input's name. */
  readonly name: string;
  /** For a person: "CSV, semicolons". */
  readonly format: string;
  readonly width: number;
  /** A generous guess at the number of rows, which saves copying. */
  readonly expectedRows?: number;
  /** The columns' names. They may be blank or repeat. */
  readonly header?: readonly string[];
  /** By column. The user's options outrank it. */
  readonly declared?: readonly (Declaration | undefined)[];
  /** How text spells numbers. By default with the mark that the user names, or else a decimal point. */
  readonly numbers?: NumberReader;
  /** The rows from the first, in runs. It is called several times, and not always read to the end. */
  rows(): AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;
  /** A quicker way to give all the rows to a builder. */
  feed?(builder: TableBuilder): Promise<void>;
}

export function textOf(cell: Cell): string {
  return cell === null || cell === undefined || Number.isNaN(cell) ? '' : String(cell);
}

/** Names without blanks or repeats: "x", "x" become "x", "x_2". */
export function distinctNames(header: readonly string[]): string[] {
  const written = new Set(header);
  if (written.size === header.length && !written.has('')) return [...header];
  const uses = new Map<string, number>();
  return header.map((given, column) => {
    const base = given || `column ${column + 1}`;
    let use = (uses.get(base) ?? 0) + 1;
    let name = use === 1 ? base : `${base}_${use}`;
    while (name !== given && written.has(name)) name = `${base}_${++use}`;
    uses.set(base, use);
    written.add(name);
    return name;
  });
}
