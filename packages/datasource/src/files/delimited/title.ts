import { isMissing, isNumber } from '../table/numbers.js';
import { ID_NAME } from '../table/roles.js';
import { regularWidth, type Reading } from './dialect.js';
import { hasNoNumber, hasRowNames, isUnitsRow } from './header.js';
import { BLANKS, filledWidth, lineAfter, type TextRow } from './records.js';

const MOST_TITLE_ROWS = 20;

/** How many rows stand above the table. A row that could be damaged data is never one of them. */
export function countTitleRows({ rows, dialect }: Reading): number {
  const width = regularWidth(rows.length > 2 ? rows.slice(1) : rows);
  const count =
    dialect.separator === BLANKS ? aboveWordsAndNumbers(rows, width) : setApart(rows, width) || narrower(rows, width);
  return count <= MOST_TITLE_ROWS && count < rows.length ? count : 0;
}

/** Split at spaces, a title has any width. So the header is the last line above the data, if its width fits. */
function aboveWordsAndNumbers(rows: readonly TextRow[], width: number): number {
  const model = rows.findLast(({ cells }) => cells.length === width)?.cells ?? [];
  const isLikeModel = ({ cells }: TextRow): boolean =>
    cells.length === width && cells.every((cell, at) => isMissing(cell) || isNumber(cell) === isNumber(model[at]));
  const data = rows.findIndex((row) => isNumber(row.cells[0]) || (!hasNoNumber(row) && isLikeModel(row)));
  if (data <= 0) return 0;
  const above = rows[data - 1];
  if (above.cells.length === width || hasRowNames(above, rows.slice(data))) return data - 1;
  return rows.slice(0, data).every(hasNoNumber) ? data : 0;
}

/** Words, an empty line, more words and then numbers: the title may even be as wide as the table. */
function setApart(rows: readonly TextRow[], width: number): number {
  const header = rows.findIndex((row) => !hasNoNumber(row)) - 1;
  if (header <= 0 || rows[header].line === lineAfter(rows[header - 1])) return 0;
  return namesColumns(rows[header], width) && !isUnitsRow(rows[header]) ? header : 0;
}

/** Narrow rows above a header, or single phrases above data. */
function narrower(rows: readonly TextRow[], width: number): number {
  const isLone = ({ cells }: TextRow): boolean => filledWidth(cells) === 1 && !isNumber(cells[0]);
  const isNarrow = (row: TextRow): boolean => isLone(row) || filledWidth(row.cells) < width - 1;
  const start = rows.findIndex((row) => !isNarrow(row));
  if (width < 2 || start <= 0) return 0;
  const [first] = rows[start].cells;
  if (namesColumns(rows[start], width) || ID_NAME.test(first)) return start;
  const isPhrase = (row: TextRow): boolean => isLone(row) && (row.cells.length === 1 || row.cells[0].includes(' '));
  return rows.slice(0, start).every(isPhrase) ? start : 0;
}

function namesColumns(row: TextRow, width: number): boolean {
  return hasNoNumber(row) && row.cells.filter((cell) => !isMissing(cell)).length >= Math.max(2, width - 1);
}
