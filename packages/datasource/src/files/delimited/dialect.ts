import { inputError, isKddError, quote, type KddError } from '@kdd/core';
import { isMissing, isNumber, plainNumber } from '../table/numbers.js';
import { kindOf, shareOf } from '../table/profile.js';
import type { DelimitedOptions } from './options.js';
import { BLANKS, filledWidth, NO_SEPARATOR, RecordSplitter, type Dialect, type TextRow } from './records.js';

/** In order of preference, with the words that describe them. */
export const SEPARATORS: ReadonlyMap<string, string> = new Map([
  ['\t', 'tabs'],
  [';', 'semicolons'],
  [',', 'commas'],
  ['|', 'pipes'],
  [BLANKS, 'spaces'],
  [NO_SEPARATOR, 'one column'],
]);

const SEPARATOR_NAMES: ReadonlyMap<string, string> = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['semicolon', ';'],
  ['comma', ','],
  ['pipe', '|'],
  ['\\|', '|'],
  ['space', BLANKS],
  ['\\s+', BLANKS],
  ['none', NO_SEPARATOR],
]);

/** Without an option, only a line that starts with one of these, after blanks, can be a comment. */
export const COMMENT_STARTS = '#/;%`';

/** A spreadsheet's error value, such as #N/A, is a cell. A Markdown fence is no row. */
const COMMENT = /^\s*(#(?!N\/A|DIV\/0!|NAME\?|(VALUE|REF|NUM|NULL)!)|\/\/|%\s|```\w*$)/;

const JUDGED_CELLS = 1000;

/** A dialect with the first rows that it gives. */
export interface Reading {
  readonly dialect: Dialect;
  readonly rows: readonly TextRow[];
}

/** The character that `-parser.colsep` stands for; `undefined` if it is a regular expression. */
export function separatorNamed(name: string): string | undefined {
  return SEPARATOR_NAMES.get(name.toLowerCase()) ?? (name.length === 1 ? name : undefined);
}

/** Excel's way to name the separator: a first line such as "sep=;". */
export const separatorHint = (sample: string): string | undefined => /^"?sep=(.)"?\n/i.exec(sample)?.[1];

/** The plausible readings of an input's first lines, one per separator, with the best first. */
export function rankReadings(sample: string, file: string, options: DelimitedOptions): Reading[] {
  const hint = separatorHint(sample);
  const named = options.separator === undefined ? hint : separatorNamed(options.separator);
  const present = [...SEPARATORS.keys()].filter((mark) => mark === NO_SEPARATOR || sample.includes(mark));
  const firstLine = (options.skip ?? (hint ? 1 : 0)) + 1;
  const faults = new Map<string, KddError>();
  const candidates =
    named !== undefined ? [named] : isColumnOfDecimalCommas(sample, file, options) ? [NO_SEPARATOR] : present;
  let isConvincing = false;
  const scored = candidates.flatMap((separator) => {
    // One column comes last, and never scores as much.
    if (separator === NO_SEPARATOR && isConvincing) return [];
    const read = (dialect: Dialect): TextRow[] => new RecordSplitter(dialect, file, firstLine).split(sample);
    for (const quoting of quotingsOf(sample, separator, options.quote)) {
      try {
        const reading = withComments({ separator, ...quoting }, read, options.comment);
        faults.delete(separator);
        const score = scoreOf(reading);
        isConvincing ||= score >= 1;
        return [{ ...reading, score }];
      } catch (error) {
        if (!isKddError(error) || error.code === 'KDD_LIMIT') throw error;
        if (!faults.has(separator)) faults.set(separator, error);
      }
    }
    return [];
  });
  scored.sort((a, b) => b.score - a.score);
  // Broken quotes are reported, not read around with a separator that fits less well.
  const top = sample.slice(0, sample.indexOf('\n'));
  for (const [separator, fault] of faults) {
    if (
      scored.length === 0 ||
      (!isConvincing && separator !== BLANKS && top.includes(separator) && !top.includes(`${separator} `))
    )
      throw fault;
  }
  return scored;
}

/** One word above lines such as "1,5" is a column's name, or else a title above two columns. */
function isColumnOfDecimalCommas(sample: string, file: string, { decimal, skip }: DelimitedOptions): boolean {
  const [top, ...rest] = sample.split('\n', 1000).filter((line) => line !== '');
  if (rest.length === 0 || !rest.every((line) => line.length < 40 && /^-?\d+(,\d+)?$/.test(line))) return false;
  if (decimal !== undefined || skip !== undefined) return decimal === 'comma';
  const withComma = rest.filter((line) => line.includes(','));
  if (withComma.length === 0 || !/^\p{L}[^,\s]*$/u.test(top)) return false;
  if (withComma.length < rest.length) return true;
  throw inputError(`${quote(rest[0])} is ambiguous: one number with a decimal comma, or two numbers below a title.`, {
    place: { file },
    remedy: 'Give -parser.decimal comma for one column, or -parser.colsep comma for two.',
  });
}

type Quoting = Pick<Dialect, 'quote' | 'backslashes'>;

/** The ways of quoting to try, until one reads the sample. */
function quotingsOf(sample: string, separator: string, named?: string): Quoting[] {
  const encloses = (quote: string): boolean =>
    new RegExp(`(^|[,;|\\s])${quote}[^${quote}\\n]*${quote}([,;|\\t]| +[-\\d']|$)`, 'm').test(sample);
  const detected = encloses("'") && !encloses('"') && !/[a-z]'[a-z]/i.test(sample) ? "'" : '"';
  const quote = named === undefined || named.length === 2 ? detected : named === 'none' ? '' : named.slice(0, 1);
  const quotings = [{ quote, backslashes: false }];
  if (quote !== '' && sample.includes(`\\${quote}`)) quotings.push({ quote, backslashes: true });
  // Files with tabs are often written without any quoting, and an apostrophe may be just that.
  const mayBeText = separator === '\t' || separator === NO_SEPARATOR || quote === "'";
  if (named === undefined && mayBeText) quotings.push({ quote: '', backslashes: false });
  return quotings;
}

function withComments(
  base: Omit<Dialect, 'isComment'>,
  read: (dialect: Dialect) => TextRow[],
  pattern?: string,
): Reading {
  const reading = (isComment: Dialect['isComment']): Reading => {
    const dialect = { ...base, isComment };
    return { dialect, rows: read(dialect) };
  };
  if (pattern !== undefined) return reading(commentTest(pattern));
  const { separator } = base;
  const looksLikeComment = (line: string): boolean => COMMENT.test(line) || (separator !== ';' && /^\s*;/.test(line));
  let hasTags = false;
  const strict = reading((line) => looksLikeComment(line) && ((hasTags ||= isTag(line)), true));
  const firstCells = strict.rows.slice(1).map(({ cells }) => cells[0]);
  if (separator === BLANKS || kindOf(firstCells) === 'numbers' || (firstCells.length === 0 && !hasTags)) return strict;
  // Where rows start with text, "#ff0000,1,2" is a row.
  const width = mostCommon(strict.rows.map(({ cells }) => cells.length)) ?? 2;
  const isComment = (line: string): boolean =>
    looksLikeComment(line) && !(isTag(line) && line.split(separator).length >= width);
  return hasTags ? reading(isComment) : { ...strict, dialect: { ...base, isComment } };
}

function isTag(line: string): boolean {
  return /^#[^\s#]/.test(line);
}

export function commentTest(pattern: string): (line: string) => boolean {
  if (pattern === '' || pattern === 'none') return () => false;
  const start = new RegExp(`^\\s*(?:${pattern})`);
  return (line) => start.test(line);
}

/** A separator is right if it gives rows of equal width, and the more so if it sets numbers free. */
function scoreOf({ dialect: { separator }, rows }: Reading): number {
  const regular = regularRows(rows);
  const width = regular.at(0)?.cells.length ?? 0;
  const judged = regular.slice(-Math.ceil(JUDGED_CELLS / Math.max(1, width)));
  const cells = judged.flatMap((row) => row.cells.slice(0, JUDGED_CELLS));
  const lengthOf = (some: readonly string[]): number => some.reduce((sum, cell) => sum + cell.length, 0);
  const numeric = lengthOf(cells.filter(isNumber)) / Math.max(1, lengthOf(cells));
  const regularity = regular.length / Math.max(1, rows.length);
  // Names such as a,b,c above single cells are a table with short rows.
  if (separator === NO_SEPARATOR)
    return /^\p{L}\w*[,;]\p{L}\S*$/u.test(rows.at(0)?.cells[0] ?? '') ? -1 : 0.45 + 0.5 * numeric;
  if (separator === BLANKS && hasLooseLabels(rows)) return 0.98 * (0.8 + numeric);
  if (width < 2) return 0;
  if (separator === BLANKS) return numeric < 0.1 ? 0 : 0.98 * regularity * (0.8 + numeric);
  // Commas in prose are followed by a space.
  const isProse = numeric === 0 && regularity < 0.9 && shareOf(cells, (cell) => cell.includes(' ')) > 0.75;
  return isProse ? 0 : regularity * (1 + numeric);
}

/** Whether all rows have the same count of numbers, among labels that vary in number or place, as ELKI allows. */
export function hasLooseLabels(rows: readonly TextRow[]): boolean {
  const judged = rows.slice(0, Math.max(2, Math.ceil(JUDGED_CELLS / (rows.at(0)?.cells.length ?? 1))));
  const patterns = judged.map(({ cells }) => cells.map((cell) => plainNumber(cell) !== undefined));
  const counts = patterns.map((pattern) => pattern.filter(Boolean).length);
  const isUneven = patterns.some((pattern) => pattern.join() !== patterns[0].join());
  const hasGaps = judged.some(({ cells }) => cells.some(isMissing));
  const isProse = counts[0] < 2 && judged.some(({ cells }) => cells.length > 4);
  return (
    counts[0] > 0 &&
    !isProse &&
    counts.every((count) => count === counts[0]) &&
    isUneven &&
    !hasGaps &&
    !hasSpelledNumbers(judged)
  );
}

/** Whether a cell is a number that ELKI would take for a label, such as 1,5. */
export function hasSpelledNumbers(rows: readonly TextRow[]): boolean {
  return rows.some(({ cells }) => cells.some((cell) => plainNumber(cell) === undefined && isNumber(cell)));
}

/** The number of columns in use among the rows of the usual width. */
export function regularWidth(rows: readonly TextRow[]): number {
  return regularRows(rows).reduce((most, { cells }) => Math.max(most, filledWidth(cells)), 0);
}

/** The rows of the usual width, with or without empty cells at the end. */
function regularRows(rows: readonly TextRow[]): TextRow[] {
  const width = mostCommon(rows.map(({ cells }) => cells.length));
  const filled = mostCommon(rows.filter(({ cells }) => cells.length === width).map(({ cells }) => filledWidth(cells)));
  return rows.filter(({ cells }) => cells.length === width || filledWidth(cells) === filled);
}

/** Of equally common values, the largest. */
function mostCommon(values: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0)?.[0];
}
