import { LF, skipBlanks, SPACE, TAB } from '../bytes/ascii.js';
import { decodeUtf8 } from '../bytes/buffers.js';
import { POINT, scanNumber } from '../bytes/scan-number.js';
import type { TableBuilder } from '../table/table-builder.js';
import { COMMENT_STARTS } from './dialect.js';
import { BLANKS, type Dialect } from './records.js';

const ZERO = 0x30;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const NO_BYTE = -1;
const IRREGULAR = -1;

/** The fast path: takes regular rows from bytes to a builder without making strings of their numbers. */
export class RowScanner {
  private readonly separator: number;
  private readonly quote: number;
  private readonly blanks: boolean;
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
    if (first >= ZERO && first <= ZERO + 9) return false;
    if (first === LF) return true;
    if (!COMMENT_STARTS.includes(String.fromCharCode(first))) return false;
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
      for (const { column, text } of waiting) builder.setCell(column, text, line);
      builder.endRow(line);
    }
    while (waiting.length > 0) waiting.pop();
    return end;
  }

  /** Returns where the row's line break is. */
  private scanRow(bytes: Uint8Array, start: number): number {
    const { slots, row } = this.builder;
    const { separator, blanks, mark } = this;
    const last = slots.length - 1;
    let at = start;
    for (let column = 0; ; column++) {
      if (blanks) {
        at = skipBlanks(bytes, at);
        if (bytes[at] === LF) return IRREGULAR;
      }
      const slot = slots[column];
      let end = IRREGULAR;
      if (slot >= 0) {
        // Small whole numbers are common enough to deserve a loop of their own.
        let value = 0;
        let digit = bytes[(end = at)] - ZERO;
        for (; digit >>> 0 <= 9 && end - at < 9; digit = bytes[++end] - ZERO) value = (value * 10 + digit) | 0;
        if (digit === separator - ZERO && end > at) row[slot] = value;
        else {
          end = scanNumber(bytes, bytes[at] === SPACE ? at + 1 : at, mark, row, slot);
          if (end !== IRREGULAR && !this.endsCell(bytes[end])) end = IRREGULAR;
        }
      }
      if (end === IRREGULAR) end = this.scanText(bytes, at, column);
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
      this.waiting.push({ column, text: decodeUtf8(bytes, start + 1, end) });
      return this.endsCell(bytes[end + 1]) ? end + 1 : IRREGULAR;
    }
    for (; !this.endsCell(bytes[end]); end++) if (bytes[end] === quote) return IRREGULAR;
    this.waiting.push({ column, text: decodeUtf8(bytes, start, end).trim() });
    return end;
  }

  private skipTrailing(bytes: Uint8Array, at: number): number {
    while (bytes[at] === this.separator || bytes[at] === SPACE || bytes[at] === TAB) at++;
    return bytes[at] === LF ? at : IRREGULAR;
  }
}
