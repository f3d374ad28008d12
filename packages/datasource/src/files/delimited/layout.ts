import { inputError, plural, quote, type Logger } from '@kdd/core';
import { isMissing, isNumber } from '../table/numbers.js';
import { kindOf } from '../table/profile.js';
import { ID_NAME } from '../table/roles.js';
import { regularRows, type Reading } from './dialect.js';
import type { DelimitedOptions } from './options.js';
import { BLANKS, filledWidth, type TextRow } from './records.js';

const MOST_TITLE_ROWS = 20;
const JUDGED_ROWS = 100;
const UNIT =
  /^([([].+[)\]]|[%$€£]|°[CF]?|[kcmµn]?(m|g|s|l|Hz|W|Wh|V|A|Pa|J)([/][a-z]+)?[23²³]?|h|min|years?|days?|EUR|USD)$/;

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
  const widthOf = (some: readonly TextRow[]): number =>
    regularRows(some).reduce((most, { cells }) => Math.max(most, filledWidth(cells)), 0);
  const lacksRowName = rest.length > 0 && hasRowNames(first, rest);
  const names = lacksRowName ? ['', ...first.cells] : first.cells;
  if (options.header ?? isHeader({ ...first, cells: names }, rest.slice(0, JUDGED_ROWS), context)) {
    const width = Math.max(filledWidth(names), Math.min(names.length, widthOf(rest)));
    const header = names.slice(0, width).map((name) => name.trim());
    const units = rest.length > 1 && isUnitsRow(rest[0]) && !hasNoNumber(rest[1]) ? 1 : 0;
    if (units > 0) context.note(`Skipped line ${rest[0].line}, which gives units.`);
    const body = rest.slice(units);
    return { width, header, body, firstLine: body.at(0)?.line ?? first.line + names.join().split('\n').length };
  }
  const width = Math.min(first.cells.length, Math.max(filledWidth(first.cells), widthOf(rows)));
  const header = options.header === undefined ? commentedHeader(reading, first, context.sample) : undefined;
  return { width, header: header?.length === width ? header : undefined, body: rows, firstLine: first.line };
}

const hasNoNumber = ({ cells }: TextRow): boolean => !cells.some(isNumber);

function isUnitsRow({ cells }: TextRow): boolean {
  const written = cells.filter((cell) => !isMissing(cell));
  return written.length > 1 && written.every((cell) => UNIT.test(cell));
}

function countTitleRows({ rows, dialect }: Reading): number {
  const regular = regularRows(rows.length > 2 ? rows.slice(1) : rows);
  const width = regular.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), 0);
  const hasNumbers = !regular.every(hasNoNumber);
  const namesAll = (row: TextRow): boolean =>
    hasNoNumber(row) && row.cells.filter((cell) => !isMissing(cell)).length >= Math.max(2, width - 1);
  const top = rows.slice(0, Math.min(MOST_TITLE_ROWS, rows.length - 1));
  if (dialect.separator === BLANKS) {
    // A title has any number of words, so the header is the last line of words above the numbers.
    const data = rows.findIndex(
      ({ cells }) =>
        cells.filter(isNumber).length * 2 > cells.length ||
        (cells.length === width &&
          cells.some(isNumber) &&
          cells.some(isNumber) === hasNumbers &&
          isLike(cells, regular)),
    );
    if (data <= 0 || data > top.length) return 0;
    const above = rows[data - 1];
    if (above.cells.length === width || hasRowNames(above, rows.slice(data))) return data - 1;
    return rows.slice(0, data).every(hasNoNumber) ? data : 0;
  }
  // Words, an empty line, more words and then numbers: a title that happens to be as wide as the table.
  const words = top.findIndex((row) => !hasNoNumber(row));
  const lastWords = (words < 0 ? top.length : words) - 1;
  const standsApart =
    lastWords > 0 && top[lastWords].line > top[lastWords - 1].line + top[lastWords - 1].cells.join().split('\n').length;
  if (standsApart && namesAll(top[lastWords]) && !hasNoNumber(rows[lastWords + 1]) && !isUnitsRow(top[lastWords]))
    return lastWords;
  const isLone = ({ cells }: TextRow): boolean => filledWidth(cells) === 1 && !isNumber(cells[0]);
  const start = top.findIndex((row) => !(isLone(row) || filledWidth(row.cells) < width - 1) || namesAll(row));
  if (width < 2 || start <= 0) return 0;
  if (namesAll(rows[start]) || ID_NAME.test(rows[start].cells[0])) return start;
  const titles = rows.slice(0, start);
  return titles.every((row) => isLone(row) && (row.cells.length === 1 || row.cells[0].includes(' '))) ? start : 0;
}

/** Whether a row has its numbers where the last regular row has them. */
function isLike(cells: readonly string[], regular: readonly TextRow[]): boolean {
  const model = regular[regular.length - 1].cells;
  return cells.every((cell, column) => isMissing(cell) || isNumber(cell) === isNumber(model[column] ?? ''));
}

/** R writes no name above its row names, which all differ and are text or count from 1. */
function hasRowNames(first: TextRow, rest: readonly TextRow[]): boolean {
  const names = rest.map(({ cells }) => cells[0]);
  return (
    hasNoNumber(first) &&
    !ID_NAME.test(first.cells[0]) &&
    rest.every(({ cells }) => cells.length === first.cells.length + 1) &&
    rest.some(({ cells }) => cells.at(-1) !== '') &&
    rest.length > 1 &&
    new Set(names).size === names.length &&
    names.every((name, row) => !isNumber(name) || Number(name) === row + 1)
  );
}

function isHeader(first: TextRow, body: readonly TextRow[], { file, warn }: LayoutContext): boolean {
  const { cells } = first;
  if (body.length === 0) return hasNoNumber(first);
  if (cells[0] !== '' && ID_NAME.test(cells[0])) return true;
  const columns = cells.map((head, at) => ({
    head,
    values: body.map((row) => row.cells[at] ?? '').filter((cell) => !isMissing(cell)),
  }));
  const numeric = columns.filter(({ values }) => kindOf(values) === 'numbers');
  const numbered = numeric.filter(({ head }) => isNumber(head));
  const worded = numeric.filter(({ head }) => !isNumber(head) && !isMissing(head));
  if (numbered.length === 0) {
    if (worded.length > 0) return true;
    return columns.every(({ head, values }) => isName(head, columns.length) && !values.includes(head));
  }
  const counts =
    numbered.length > 1 && numbered.every(({ head }, at) => head === String(Number(numbered[0].head) + at));
  if (worded.length === 0) {
    const isUnlikeData = numbered.every(({ head, values }) => {
      const numbers = values.map((value) => Number(value.replace(',', '.')));
      return (
        numbers.every((value) => value < Number(head) / 2 || value > Number(head) * 2) ||
        !numbers.some(Number.isInteger)
      );
    });
    const isYears = /^(19|20)\d\d$/.test(numbered[0].head);
    if (!counts || !(isYears || numbered[0].head === '0')) return false;
    if (cells[0] === '') return true;
    const isNames = isUnlikeData && (isYears || (numbered.length > 2 && body.length >= 5));
    if (isNames || isYears || numbered.length > 2) {
      const [reading, other] = isNames ? ['column names', false] : ['data', true];
      warn(
        `The first row of ${file} counts upwards and was read as ${reading}. If it is not, give -parser.header ${other}.`,
      );
    }
    return isNames;
  }
  if (counts || (worded.length > numbered.length && worded.every(({ head }) => /^\D/.test(head)))) return true;
  const [{ head }] = worded;
  throw inputError(
    `This row has numbers, but also ${quote(head)} above a column of numbers, so it may be a header or data.`,
    {
      place: { file, line: first.line, column: cells.indexOf(head) + 1 },
      remedy: 'Correct the cell, or give -parser.header true or -parser.header false.',
    },
  );
}

function isName(cell: string, width: number): boolean {
  return cell.length <= 40 && cell.split(' ').length <= (width === 1 ? 1 : 3) && !isNumber(cell);
}

/** NumPy writes the header as a comment: "# x,y". */
function commentedHeader({ dialect }: Reading, first: TextRow, sample: string): string[] | undefined {
  const above = first.line > 1 ? sample.split('\n', first.line - 1).at(-1) : undefined;
  if (dialect.separator === BLANKS || !above?.startsWith('#')) return undefined;
  const names = above
    .slice(1)
    .split(dialect.separator)
    .map((name) => name.trim());
  return names.length > 1 && names.every((name) => isName(name, names.length)) ? names : undefined;
}
