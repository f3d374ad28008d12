import { plural, quote, type Logger } from '@kdd/core';
import { regularWidth, type Reading } from './dialect.js';
import { commentedHeader, hasNoNumber, hasRowNames, isHeader, isUnitsRow } from './header.js';
import type { DelimitedOptions } from './options.js';
import { filledWidth, lineAfter, type TextRow } from './records.js';
import { countTitleRows } from './title.js';

/** Where a table lies in its file. */
export interface Layout {
  readonly width: number;
  readonly header?: readonly string[];
  /** The line from which the data starts. */
  readonly firstLine: number;
  /** The first rows of data. */
  readonly body: readonly TextRow[];
}

export interface LayoutContext extends Logger {
  readonly file: string;
  readonly sample: string;
}

/** Tells title, header and data apart. */
export function findLayout(reading: Reading, options: DelimitedOptions, context: LayoutContext): Layout {
  const titles = options.skip === undefined ? countTitleRows(reading) : 0;
  const rows = reading.rows.slice(titles);
  if (titles > 0) {
    const title = quote(reading.rows[0].cells.join(' ').trim());
    context.note(`Skipped ${plural(titles, 'line')} above the table, from ${title}. See -parser.skip.`);
  }
  const [first, ...rest] = rows;
  const names = hasRowNames(first, rest) ? ['', ...first.cells] : first.cells;
  if (options.header ?? isHeader({ ...first, cells: names }, rest, context)) {
    const width = Math.max(filledWidth(names), Math.min(names.length, regularWidth(rest)));
    const header = names.slice(0, width).map((name) => name.trim());
    const units = rest.length > 1 && isUnitsRow(rest[0]) && !hasNoNumber(rest[1]) ? 1 : 0;
    if (units > 0) context.note(`Skipped line ${rest[0].line}, which gives units.`);
    const body = rest.slice(units);
    return { width, header, body, firstLine: body.at(0)?.line ?? lineAfter(first) };
  }
  const width = Math.min(first.cells.length, Math.max(filledWidth(first.cells), regularWidth(rows)));
  const header =
    options.header === undefined ? commentedHeader(first, reading.dialect.separator, context.sample) : undefined;
  return { width, header: header?.length === width ? header : undefined, body: rows, firstLine: first.line };
}
