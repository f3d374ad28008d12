import type { Result } from '@kdd/core';
import type { Cell } from '../formats/csv-text.js';
import type { BatchReport } from '../report.js';

/** A column that CSV output adds to the input's rows. */
export interface ResultColumn {
  readonly name: string;
  readonly valueOf: (row: number) => Cell;
}

/** One file of ELKI's folder layout. */
export interface Part {
  /** Without its extension. */
  readonly name: string;
  readonly lines: Iterable<string>;
}

/** How the writers show one kind of result. */
export interface ResultView<R extends Result = Result> {
  /** What was found, in a few words: "8 clusters". */
  headline(result: R): string;
  /** The summary's lines for a person. In a stream, `previous` is the result of the batch before. */
  details(result: R, batch: BatchReport, previous?: R): string[];
  /** For a sweep's table: how many of what were found. */
  counts?(result: R): Readonly<Record<string, number>>;
  /** For a result with values per input row. */
  columns?(result: R): ResultColumn[];
  /** For a result that is a table of its own: its header, then its rows. */
  table?(result: R): Iterable<readonly Cell[]>;
  /** `rowText` gives an input row as ELKI writes it. */
  parts(result: R, rowText: (row: number) => string): Iterable<Part>;
}
