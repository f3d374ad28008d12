import { inputError, KddError, listSome, quote, type Bundle, type Logger, type RunContext } from '@kdd/core';
import { option, type OptionValues } from '@kdd/parameters';
import * as z from 'zod';
import { startsWith } from '../../bytes/ascii.js';
import { asBuffer } from '../../bytes/buffers.js';
import { findLayout } from '../../delimited/layout.js';
import { delimitedOptions, type DelimitedOptions } from '../../delimited/options.js';
import type { Format } from '../../format.js';
import type { Input } from '../../input.js';
import { defineParser } from '../../parser.js';
import { columnOptions, type ColumnOptions } from '../../table/column-options.js';
import { NumberReader } from '../../table/numbers.js';
import { noRows, readTable } from '../../table/read-table.js';
import { textOf, type Cell } from '../../table/table.js';
import { cellOf } from '../nested/shape.js';
import { COMPOUND_FILE_SIGNATURE, readWorkbook, type Sheet } from './workbook.js';

const JUDGED_ROWS = 200;
const RUN_ROWS = 1024;

export const xlsxOptions = {
  sheet: option(
    'xlsx.sheet',
    z.union([z.string(), z.int().min(1)]).optional(),
    'The sheet of a workbook, by name or by position from 1. By default the first that holds a table.',
    { aliases: ['parser.sheet'] },
  ),
};

type XlsxOptions = ColumnOptions & DelimitedOptions & Partial<OptionValues<typeof xlsxOptions>>;

interface SheetRow {
  readonly cells: readonly Cell[];
  readonly line: number;
}

/** Excel workbooks. */
export const XlsxParser = defineParser({
  name: 'XlsxParser',
  aliases: ['xlsx', 'excel'],
  summary: 'Reads one sheet of an Excel workbook.',
  description: 'A formula counts as its stored result, and an error such as #N/A as missing. Dates are no features.',
  options: {
    ...xlsxOptions,
    ...columnOptions,
    header: delimitedOptions.header,
    skip: delimitedOptions.skip,
    decimal: delimitedOptions.decimal,
  },
  parse: (options, { input, ...context }) => readXlsx(input, options, context),
});

export const xlsxFormat: Format<XlsxOptions> = {
  matchesBytes({ head, extension }) {
    if (!startsWith(head, [0x50, 0x4b, 3, 4])) return startsWith(head, COMPOUND_FILE_SIGNATURE);
    const firstPaths = asBuffer(head).toString('latin1', 0, 4096);
    return (
      /^(xls[xmb]?|ods)$/.test(extension) || /\[Content_Types\]\.xml|_rels\/\.rels|\0xl\/|docProps\//.test(firstPaths)
    );
  },
  read: readXlsx,
};

async function readXlsx(input: Input, options: XlsxOptions, context: RunContext): Promise<Bundle> {
  const file = input.name;
  const sheets = await readWorkbook(input, context);
  const sheet = options.sheet === undefined ? likeliestSheet(sheets, context) : namedSheet(sheets, options.sheet, file);
  const filled = filledRows(sheet?.data ?? [], options.skip ?? 0);
  if (!sheet || filled.length === 0) throw noRows(file);

  const judged = filled.slice(0, JUDGED_ROWS).map(({ cells, line }) => ({ cells: cells.map(textOf), line }));
  const dialect = { separator: '\t', quote: '', backslashes: false, isComment: (): boolean => false };
  const { width, header, body } = findLayout({ dialect, rows: judged }, options, { ...context, file, sample: '' });
  const rows = filled.slice(judged.length - body.length);
  const wider = rows.find(({ cells }) => cells.slice(width).some((cell) => cell !== null));
  if (wider) {
    throw inputError('This row has a cell to the right of the table.', {
      place: { file, line: wider.line },
      remedy: 'Delete the cell, or give its column a heading.',
    });
  }
  function* runs(): Generator<SheetRow[]> {
    for (let start = 0; start < rows.length; start += RUN_ROWS) yield rows.slice(start, start + RUN_ROWS);
  }
  const format = `Excel, sheet ${quote(sheet.sheet)}`;
  const numbers = new NumberReader(options.decimal);
  return readTable({ name: file, format, width, header, numbers, rows: runs }, options, context);
}

/** The rows that hold anything, without the empty columns to the left of the table. */
function filledRows(data: Sheet['data'], skip: number): SheetRow[] {
  const rows = data
    .map((cells, at) => ({ cells: cells.map(sheetCell), line: at + 1 }))
    .filter(({ cells, line }) => line > skip && cells.some((cell) => cell !== null));
  const margin = rows.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== null),
      ),
    Infinity,
  );
  return margin === 0 ? rows : rows.map(({ cells, line }) => ({ cells: cells.slice(margin), line }));
}

function sheetCell(value: unknown): Cell {
  if (!(value instanceof Date)) return cellOf(value);
  // Days are stored as fractions, so a time may be a millisecond short. A time alone falls on the first day.
  const text = textOf(cellOf(new Date(Math.round(value.getTime() / 10) * 10)));
  return text.replace(/^1899-12-3[01] /, '');
}

function likeliestSheet(sheets: readonly Sheet[], { warn }: Logger): Sheet | undefined {
  const filled = sheets.filter(({ data }) => data.length > 0);
  const isTableRow = (cells: readonly unknown[]): boolean => cells.filter((cell) => cell !== null).length > 1;
  const chosen = filled.find(({ data }) => data.filter(isTableRow).length > 1) ?? filled.at(0);
  if (chosen && filled.length > 1) {
    warn(`Read the sheet ${quote(chosen.sheet)} of ${namesOf(filled)}. Choose another with -xlsx.sheet.`);
  }
  return chosen;
}

function namedSheet(sheets: readonly Sheet[], wanted: string | number, file: string): Sheet {
  const name = String(wanted);
  const found =
    sheets.find(({ sheet }) => typeof wanted === 'string' && sheet.toLowerCase() === name.toLowerCase()) ??
    sheets.find((_, at) => String(at + 1) === name);
  if (found) return found;
  throw new KddError('KDD_PARAMETER', `-xlsx.sheet: there is no sheet ${quote(name)}.`, {
    place: { file },
    remedy: `The sheets are ${namesOf(sheets)}.`,
  });
}

const namesOf = (sheets: readonly Sheet[]): string =>
  listSome(
    sheets.map(({ sheet }) => quote(sheet)),
    12,
  );
