import { LF, skipBlanks, SPACE, TAB } from '../bytes/ascii.js';
import { decodeUtf8 } from '../bytes/buffers.js';
import { RecentTexts } from '../bytes/recent-texts.js';
import { POINT, scanNumber } from '../bytes/scan-number.js';
import { scanWholeNumbers, type CellRun } from '../bytes/scan-whole-numbers.js';
import type { TableBuilder } from '../table/table-builder.js';
import { COMMENT_STARTS } from './dialect.js';
import { BLANKS, type Dialect } from './records.js';

const RUN_PENALTY = 4;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const NO_BYTE = -1;
const IRREGULAR = -1;
const MAY_START_COMMENT = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(COMMENT_STARTS.includes(String.fromCharCode(byte))),
);

/** The fast path: takes regular rows from bytes to a builder without making strings of their numbers. */
export class RowScanner {
  private readonly separator: number;
  private readonly quote: number;
  private readonly blanks: boolean;
  private readonly texts = new RecentTexts();
  /** The first features that stand side by side. They are tried as small whole numbers for as long as that pays. */
  private readonly run: CellRun;
  private runCredit = 4 * RUN_PENALTY;
  private mark = NO_BYTE;
  /** The cells of the current row that are not plain numbers. They wait until the row has proved regular. */
  private readonly waiting: { column: number; text: string }[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly builder: TableBuilder,
  ) {
    this.separator = dialect.separator.charCodeAt(0);
    this.quote = dialect.quote === '' ? NO_BYTE : dialect.quote.charCodeAt(0);
    this.blanks = dialect.separator === BLANKS;
    const { slots, row } = builder;
    const first = slots.indexOf(0);
    let count = 0;
    while (first >= 0 && first + count < slots.length - 1 && slots[first + count] >= 0) count++;
    this.run = { target: row, count, separator: this.separator };
  }

  /** Scans from `start` up to the first irregular row and returns where that starts. It counts lines in `counter`. */
  scan(bytes: Uint8Array, start: number, counter: { line: number }): number {
    let at = start;
    while (at < bytes.length) {
      const end = this.isIdle(bytes, at) ? bytes.indexOf(LF, at) : this.takeRow(bytes, at, counter.line + 1);
      if (end === IRREGULAR) break;
      counter.line++;
      at = end + 1;
    }
    return at;
  }

  private isIdle(bytes: Uint8Array, start: number): boolean {
    const first = bytes[skipBlanks(bytes, start)];
    if (MAY_START_COMMENT[first] !== 1) return first === LF;
    return this.dialect.isComment(decodeUtf8(bytes, start, bytes.indexOf(LF, start)));
  }

  private takeRow(bytes: Uint8Array, start: number, line: number): number {
    const { builder, waiting } = this;
    const { mark } = builder.numbers;
    const markByte = mark === undefined ? NO_BYTE : mark === 'point' ? POINT : COMMA;
    this.mark = markByte === this.separator ? NO_BYTE : markByte;
    const end = this.scanRow(bytes, start);
    const isBlank = waiting.length === builder.slots.length && waiting.every(({ text }) => text === '');
    if (end !== IRREGULAR && !isBlank) {
      for (let at = 0; at < waiting.length; at++) builder.setCell(waiting[at].column, waiting[at].text, line);
      builder.endRow(line);
    }
    while (waiting.length > 0) waiting.pop();
    return end;
  }

  /** Returns where the row's line break is. */
  private scanRow(bytes: Uint8Array, start: number): number {
    const { slots, row } = this.builder;
    const { blanks, mark, run } = this;
    const last = slots.length - 1;
    let at = start;
    for (let column = 0; ; column++) {
      if (slots[column] === 0 && this.runCredit > 0) {
        const next = scanWholeNumbers(bytes, at, run);
        this.runCredit += next === IRREGULAR ? -RUN_PENALTY : 1;
        if (next !== IRREGULAR) {
          at = next;
          column += run.count;
        }
      }
      if (blanks) {
        at = skipBlanks(bytes, at);
        if (bytes[at] === LF) return IRREGULAR;
      }
      const slot = slots[column];
      let end = slot < 0 ? IRREGULAR : scanNumber(bytes, bytes[at] === SPACE ? at + 1 : at, mark, row, slot);
      if (end === IRREGULAR || !this.endsCell(bytes[end])) end = this.scanText(bytes, at, column);
      if (end === IRREGULAR) return IRREGULAR;
      if (column === last) return this.skipTrailing(bytes, end);
      if (bytes[end] === LF) return IRREGULAR;
      at = end + 1;
    }
  }

  private endsCell(byte: number): boolean {
    return byte === this.separator || byte === LF || (this.blanks && byte === TAB);
  }

  private scanText(bytes: Uint8Array, start: number, column: number): number {
    const { quote } = this;
    let end = start;
    if (bytes[start] === quote) {
      for (end++; bytes[end] !== quote; end++) if (bytes[end] === LF || bytes[end] === BACKSLASH) return IRREGULAR;
      this.waiting.push({ column, text: this.texts.decode(bytes, start + 1, end) });
      return this.endsCell(bytes[end + 1]) ? end + 1 : IRREGULAR;
    }
    for (; !this.endsCell(bytes[end]); end++) if (bytes[end] === quote) return IRREGULAR;
    this.waiting.push({ column, text: this.texts.decode(bytes, start, end).trim() });
    return end;
  }

  private skipTrailing(bytes: Uint8Array, at: number): number {
    while (bytes[at] === this.separator || bytes[at] === SPACE || bytes[at] === TAB) at++;
    return bytes[at] === LF ? at : IRREGULAR;
  }
}
