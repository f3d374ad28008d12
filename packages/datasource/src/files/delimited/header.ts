import { inputError, quote, type KddError, type Logger } from '@kdd/core';
import { isMissing, isNumber } from '../table/numbers.js';
import { kindOf } from '../table/profile.js';
import { CLASS_NAME, ID_NAME } from '../table/roles.js';
import { BLANKS, type TextRow } from './records.js';

const UNIT =
  /^([([].+[)\]]|[%$€£]|°[CF]?|[kcmµn]?(m|g|s|l|Hz|W|Wh|V|A|Pa|J)(\/[a-z]+)?[23²³]?|h|min|years?|days?|EUR|USD)$/;
const YEAR = /^(19|20)\d\d$/;
const JUDGED_CELLS = 10_000;

/** A cell of the first row, and the cells below it that are not missing. */
interface HeadedColumn {
  readonly head: string;
  readonly values: readonly string[];
}

type HeaderContext = Pick<Logger, 'warn'> & { readonly file: string };

export function hasNoNumber({ cells }: TextRow): boolean {
  return !cells.some(isNumber);
}

export function isUnitsRow({ cells }: TextRow): boolean {
  const written = cells.filter((cell) => !isMissing(cell));
  return written.length > 1 && written.every((cell) => UNIT.test(cell));
}

/** R writes no name above its row names, which all differ and are text or count from 1. */
export function hasRowNames(first: TextRow, rest: readonly TextRow[]): boolean {
  const names = rest.map(({ cells }) => cells[0]);
  return (
    rest.length > 1 &&
    rest.every(({ cells }) => cells.length === first.cells.length + 1) &&
    rest.some(({ cells }) => cells.at(-1) !== '') &&
    hasNoNumber(first) &&
    !ID_NAME.test(first.cells[0]) &&
    new Set(names).size === names.length &&
    names.every((name, row) => !isNumber(name) || Number(name) === row + 1)
  );
}

/** Whether the first row names the columns. It throws if that cannot be told. */
export function isHeader(first: TextRow, rest: readonly TextRow[], context: HeaderContext): boolean {
  const { cells } = first;
  if (rest.length === 0) return hasNoNumber(first);
  if (cells[0] !== '' && ID_NAME.test(cells[0])) return true;
  const body = rest.slice(0, Math.max(5, Math.min(100, JUDGED_CELLS / cells.length)));
  const columns = cells.map((head, at) => ({
    head,
    values: body.map((row) => row.cells[at] ?? '').filter((cell) => !isMissing(cell)),
  }));
  const numeric = columns.filter(({ values }) => kindOf(values) === 'numbers');
  const numbered = numeric.filter(({ head }) => isNumber(head));
  const worded = numeric.filter(({ head }) => !isNumber(head) && !isMissing(head));
  const isFresh = ({ head, values }: HeadedColumn): boolean => !values.includes(head);
  if (numbered.length === 0) {
    if (worded.length > 0) return true;
    const hasGap = numeric.some((column) => column !== columns[0] || column.head !== '');
    return !hasGap && columns.every((column) => isName(column.head, columns.length) && isFresh(column));
  }
  if (worded.length === 0) {
    const words = columns.filter(({ head }) => !isNumber(head) && !isMissing(head));
    if (words.some((column) => CLASS_NAME.test(column.head) && isFresh(column))) return true;
    if (cells[0] === '' && countsUp(numbered)) return true;
    return areNumberedNames(numbered, {
      ...context,
      first,
      besideName: words.length === 1 && isFresh(columns[0]) && words[0] === columns[0],
    });
  }
  if (countsUp(numbered) || (worded.length > numbered.length && worded.every(({ head }) => /^\D/.test(head))))
    return true;
  const [{ head }] = worded;
  const problem = `This row has numbers, but also ${quote(head)} above a column of numbers`;
  throw undecided(problem, { file: context.file, line: first.line, column: cells.indexOf(head) + 1 });
}

/** Years, wavelengths and the 0, 1, 2 of pandas are names that look like data. */
function areNumberedNames(
  columns: readonly HeadedColumn[],
  { file, warn, first, besideName }: HeaderContext & { readonly first: TextRow; readonly besideName: boolean },
): boolean {
  const heads = columns.map(({ head }) => Number(head));
  if (heads.length < 2 || !heads.every((head, at) => at === 0 || head > heads[at - 1])) return false;
  const isUnlikeData = columns.every(({ values }, at) => {
    const numbers = values.map((value) => Number(value.replace(',', '.')));
    const isFar = numbers.every((value) => value < heads[at] / 2 || value > heads[at] * 2);
    return isFar || (Number.isInteger(heads[at]) && !numbers.some(Number.isInteger));
  });
  const isLong = heads.length > 2 && columns[0].values.length >= 3;
  const areYears = columns.every(({ head }) => YEAR.test(head));
  if ((areYears && (isUnlikeData || countsUp(columns))) || (isLong && heads[0] === 0 && countsUp(columns))) {
    const [reading, other] = isUnlikeData ? ['column names', false] : ['data', true];
    warn(
      `The first row of ${file} counts upwards and was read as ${reading}. If it is not, give -parser.header ${other}.`,
    );
    return isUnlikeData;
  }
  if (isLong && isUnlikeData && besideName && heads.every(Number.isInteger)) {
    throw undecided('The numbers in this row rise and are unlike those below', { file, line: first.line });
  }
  return false;
}

function countsUp(columns: readonly HeadedColumn[]): boolean {
  return columns.length > 1 && columns.every(({ head }, at) => head === String(Number(columns[0].head) + at));
}

function undecided(problem: string, place: KddError['place']): KddError {
  return inputError(`${problem}, so it may be a header or data.`, {
    place,
    remedy: 'Correct the row, or give -parser.header true or -parser.header false.',
  });
}

function isName(cell: string, width: number): boolean {
  return cell.length <= 40 && cell.split(' ').length <= (width === 1 ? 1 : 3) && !isNumber(cell);
}

/** NumPy writes the header as a comment: "# x,y". */
export function commentedHeader(first: TextRow, separator: string, sample: string): string[] | undefined {
  const above = first.line > 1 ? sample.split('\n', first.line - 1).at(-1) : undefined;
  if (separator === BLANKS || !above?.startsWith('#')) return undefined;
  const names = above
    .slice(1)
    .split(separator)
    .map((name) => name.trim());
  return names.length > 1 && names.every((name) => isName(name, names.length)) ? names : undefined;
}
