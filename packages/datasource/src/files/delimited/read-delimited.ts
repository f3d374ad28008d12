import { isKddError, type Bundle, type RunContext } from '@kdd/core';
import { withVectorType } from '../elki/line-options.js';
import { readNumbersAndLabels } from '../elki/number-vector-label.js';
import type { Input } from '../input.js';
import { findSparseLayout, readSparseCsv } from '../sparse/sparse-csv.js';
import { choosesColumns, type ColumnOptions } from '../table/column-options.js';
import { noRows, readTable } from '../table/read-table.js';
import { findDecimalMark } from './decimal-mark.js';
import { delimitedTable } from './delimited-table.js';
import { rankReadings, separatorNamed, type Reading } from './dialect.js';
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
    if (sparse) return readSparseCsv(input, sparse);
  }
  const [best] = readings;
  if (best.rows.length === 0) throw noRows(input.name);
  const mayBeElki = best.dialect.separator === BLANKS && !choosesColumns(options) && options.header === undefined;
  try {
    return await readAsTable(input, best, options, context);
  } catch (error) {
    if (!mayBeElki || !isKddError(error) || error.code !== 'KDD_INPUT') throw error;
    // In ELKI's format the number and the places of the labels may vary.
    return readNumbersAndLabels(input, { ...options, separator: '\\s+' }).catch(() => Promise.reject(error));
  }
}

async function readAsTable(input: Input, reading: Reading, options: TextOptions, context: RunContext): Promise<Bundle> {
  const text = await input.text();
  const { dialect } = reading;
  const layoutContext = { ...context, file: input.name, sample: text.sample };
  const layout = findLayout(reading, options, layoutContext);
  const mark = options.decimal ?? findDecimalMark(layout, dialect.separator, layoutContext);
  const usualComments = options.comment === undefined;
  return readTable(delimitedTable({ name: input.name, size: input.size, text, dialect, layout, mark, usualComments }), options, context);
}
