import { isKddError, type Bundle, type RunContext } from '@kdd/core';
import { withVectorType } from '../elki/line-options.js';
import { readNumbersAndLabels } from '../elki/number-vector-label.js';
import type { Input } from '../input.js';
import { findSparseLayout, readSparseCsv } from '../sparse/sparse-csv.js';
import { choosesColumns, type ColumnOptions } from '../table/column-options.js';
import { plainNumber } from '../table/numbers.js';
import { noRows, readTable } from '../table/read-table.js';
import { findDecimalMark } from './decimal-mark.js';
import { delimitedTable } from './delimited-table.js';
import { hasLooseLabels, hasSpelledNumbers, rankReadings, separatorNamed, type Reading } from './dialect.js';
import { findLayout } from './layout.js';
import type { DelimitedOptions } from './options.js';
import { BLANKS } from './records.js';

type TextOptions = DelimitedOptions & ColumnOptions;

/** Reads text in rows and columns: a table in any dialect, ellkm's sparse CSV, or ELKI's numbers and labels. */
export async function readDelimited(input: Input, options: TextOptions, context: RunContext): Promise<Bundle> {
  return withVectorType(await readRows(input, options, context), options.vectorType);
}

async function readRows(input: Input, options: TextOptions, context: RunContext): Promise<Bundle> {
  if (options.separator !== undefined && separatorNamed(options.separator) === undefined) {
    return readNumbersAndLabels(input, options);
  }
  const readings = rankReadings((await input.text()).sample, input.name, options);
  for (const reading of readings) {
    const sparse = findSparseLayout(reading);
    if (sparse) return readSparseCsv(input, sparse, options);
  }
  const [best] = readings;
  if (best.rows.length === 0) throw noRows(input.name);
  const isUnguided = !choosesColumns(options) && (options.header ?? options.skip ?? options.decimal) === undefined;
  const mayBeElki = isUnguided && best.dialect.separator === BLANKS;
  const readAsElki = (): Promise<Bundle> =>
    readNumbersAndLabels(input, { ...options, separator: mayBeElki ? '\\s+' : undefined });
  if (mayBeElki ? hasLooseLabels(best.rows) : isUnguided && options.separator === undefined && endsInLooseLabel(best))
    return readAsElki();
  // Notes on a reading as a table would mislead if the input turns out to be none.
  const notes: string[] = [];
  try {
    const bundle = await readAsTable(input, best, options, { ...context, note: (note) => void notes.push(note) });
    for (const note of notes) context.note(note);
    return bundle;
  } catch (error) {
    if (!mayBeElki || !isKddError(error) || error.code !== 'KDD_INPUT' || hasSpelledNumbers(best.rows)) throw error;
    // The labels may start to vary only after the sample.
    return readAsElki().catch(() => Promise.reject(error));
  }
}

/** ELKI lets separators mix: "1.5,2.5 label". */
function endsInLooseLabel({ rows }: Reading): boolean {
  return rows.every(
    ({ cells }) =>
      cells.length > 1 &&
      /^-?\d+(\.\d+)?(e-?\d+)?[ \t]\p{L}\S*$/iu.test(cells[cells.length - 1]) &&
      cells.slice(0, -1).every((cell) => plainNumber(cell) !== undefined),
  );
}

async function readAsTable(input: Input, reading: Reading, options: TextOptions, context: RunContext): Promise<Bundle> {
  const text = await input.text();
  const { dialect } = reading;
  const layoutContext = { ...context, file: input.name, sample: text.sample };
  const layout = findLayout(reading, options, layoutContext);
  const mark = options.decimal ?? findDecimalMark(layout, dialect.separator, layoutContext);
  const usualComments = options.comment === undefined;
  return readTable(
    delimitedTable({ name: input.name, size: input.size, text, dialect, layout, mark, usualComments }),
    options,
    context,
  );
}
