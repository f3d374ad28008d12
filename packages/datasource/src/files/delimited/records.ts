import { inputError, messageOf, type KddError } from '@kdd/core';
import { parse } from 'csv-parse/sync';
import { checkLimit, LIMITS } from '../limits.js';

/** Stands for any run of spaces and tabs. */
export const BLANKS = ' ';
/** The separator of a table with one column: no line holds it. */
export const NO_SEPARATOR = '\r';

/** How the cells of a table are written. */
export interface Dialect {
  readonly separator: string;
  /** Empty if cells are never quoted. */
  readonly quote: string;
  /** Whether a quote inside a cell is written `\"` instead of twice. */
  readonly backslashes: boolean;
  readonly isComment: (line: string) => boolean;
}

export interface TextRow {
  cells: string[];
  readonly line: number;
}

const QUOTE_REMEDY =
  'Write a quote inside a quoted cell twice. If quotes are ordinary text here, give -parser.quote none.';

/** Turns lines into rows of cells, leaving out comments and blank rows. Records with quotes go through csv-parse. */
export class RecordSplitter {
  /** The number of lines consumed. */
  line = 0;
  /** The lines so far of a record whose last quote is still open. */
  private open: string[] = [];
  private openLength = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly file: string,
    /** The lines before this one are passed over. */
    private readonly firstLine: number = 1,
  ) {}

  get isBetweenRecords(): boolean {
    return this.open.length === 0;
  }

  /** The rows that end in the given whole lines. */
  split(lines: string): TextRow[] {
    const { quote, isComment } = this.dialect;
    const rows: TextRow[] = [];
    const quoted: { row: TextRow; record: string }[] = [];
    for (const text of lines.split('\n').slice(0, -1)) {
      if (++this.line < this.firstLine || (this.isBetweenRecords && (text === '' || isComment(text)))) continue;
      const line = this.line - this.open.length;
      if (this.isBetweenRecords && (quote === '' || !text.includes(quote))) {
        rows.push({ cells: this.splitPlain(text), line });
        continue;
      }
      const staysOpen = this.endsInsideQuotes(text);
      this.open.push(text);
      checkLimit('lineBytes', (this.openLength += text.length + 1), { file: this.file, line });
      if (staysOpen) continue;
      const row = { cells: [], line };
      rows.push(row);
      quoted.push({ row, record: this.open.join('\n') });
      this.open = [];
      this.openLength = 0;
    }
    if (quoted.length > 0) {
      const parsed = this.splitQuoted(
        quoted.map(({ record }) => record),
        quoted[0].row.line,
      );
      quoted.forEach(({ row }, at) => (row.cells = parsed[at]));
    }
    return rows.filter(({ cells }) => cells.some((cell) => cell !== ''));
  }

  finish(): void {
    if (!this.isBetweenRecords)
      throw this.fault('A quote is opened and never closed.', this.line - this.open.length + 1);
  }

  private splitPlain(text: string): string[] {
    const { separator } = this.dialect;
    const most = LIMITS.columns.most + 1;
    const cells = separator === BLANKS ? text.trim().split(/[ \t]+/, most) : text.split(separator, most);
    checkLimit('columns', cells.length, { file: this.file, line: this.line });
    return cells.map((cell) => cell.trim());
  }

  private splitQuoted(records: readonly string[], line: number): string[][] {
    const { separator, quote, backslashes } = this.dialect;
    const common = { quote, escape: backslashes ? '\\' : quote, record_delimiter: '\n', relax_quotes: true };
    const layout =
      separator === BLANKS
        ? {
            delimiter: [' ', '\t'],
            cast: (cell: string, { quoting }: { quoting: boolean }) => (quoting ? cell : cell || null),
          }
        : { delimiter: separator, trim: true };
    let parsed: (string | null)[][];
    try {
      parsed = parse(`${records.join('\n')}\n`, { ...common, ...layout, relax_column_count: true });
    } catch (error) {
      throw this.fault(`The quotes in this line or a later one are broken (${messageOf(error).split(':')[0]}).`, line);
    }
    if (parsed.length !== records.length) throw this.fault('The quotes in this line or a later one are broken.', line);
    return parsed.map((cells) => cells.filter((cell) => cell !== null));
  }

  /** Follows the quotes of one line. A quote opens a cell only at the cell's start. */
  private endsInsideQuotes(text: string): boolean {
    const { quote, backslashes } = this.dialect;
    let inside = !this.isBetweenRecords;
    for (let at = text.indexOf(quote); at >= 0; at = text.indexOf(quote, at + 1)) {
      if (!inside) inside = this.isCellEdge(text, at, -1);
      else if (backslashes && isEscaped(text, at)) continue;
      else if (!backslashes && text[at + 1] === quote) at++;
      else if (this.isCellEdge(text, at, 1)) inside = false;
      else throw this.fault('Text follows the quote that closes a cell.', this.line - this.open.length);
    }
    return inside;
  }

  private isCellEdge(text: string, from: number, step: number): boolean {
    const { separator } = this.dialect;
    for (let at = from + step; at >= 0 && at < text.length && text[at] !== separator; at += step) {
      if (text[at] !== ' ' && text[at] !== '\t') return false;
      if (separator === BLANKS) break;
    }
    return true;
  }

  private fault(problem: string, line: number): KddError {
    return inputError(problem, { place: { file: this.file, line }, remedy: QUOTE_REMEDY });
  }
}

function isEscaped(text: string, at: number): boolean {
  let backslashes = 0;
  while (text[at - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

/** The number of cells up to the last one that is not empty. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

export function lineAfter({ cells, line }: TextRow): number {
  return line + cells.join().split('\n').length;
}
