import { createRowReader, type ScannedRows } from '@kdd/compute';
import { LF, skipBlanks, SPACE, TAB } from '../bytes/ascii.js';
import { decodeUtf8 } from '../bytes/buffers.js';
import { RecentTexts } from '../bytes/recent-texts.js';
import { POINT, scanNumber } from '../bytes/scan-number.js';
import type { TableBuilder } from '../table/table-builder.js';
import { COMMENT_STARTS } from './dialect.js';
import { BLANKS, type Dialect } from './records.js';

/** The most rows that are taken one by one, where the kernel keeps refusing them, before it is asked again. */
const LONGEST_REST = 64;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const NO_BYTE = -1;
const IRREGULAR = -1;
const MAY_START_COMMENT = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(COMMENT_STARTS.includes(String.fromCharCode(byte))),
);

/**
 * The fast path: takes regular rows from bytes to a builder without making strings of their numbers.
 * A kernel reads the plainest ones in bulk.
 */
export class RowScanner {
  private readonly separator: number;
  private readonly quote: number;
  private readonly blanks: boolean;
  private readonly texts = new RecentTexts();
  private readonly readRows: ReturnType<typeof createRowReader>;
  /** For each column its place among those that are no features. */
  private readonly textSlots: Int32Array;
  private readonly textCount: number;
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
    const { slots } = builder;
    this.readRows = createRowReader({
      slots,
      separator: this.separator,
      quote: this.quote,
      doubtful: MAY_START_COMMENT,
    });
    let texts = 0;
    this.textSlots = slots.map((slot) => (slot < 0 ? texts++ : -1));
    this.textCount = texts;
  }

  /** Scans from `start` up to the first irregular row and returns where that starts. It counts lines in `counter`. */
  scan(bytes: Uint8Array, start: number, counter: { line: number }): number {
    let at = start;
    for (let rest = 1; at < bytes.length;) {
      const rows = this.readRows(bytes, at, this.currentMark());
      if (rows) {
        this.takeRows(bytes, rows, counter.line + 1);
        counter.line += rows.count;
        at = rows.end;
        rest = 1;
        continue;
      }
      for (let taken = 0; taken < rest && at < bytes.length; taken++) {
        const end = this.isIdle(bytes, at) ? bytes.indexOf(LF, at) : this.takeRow(bytes, at, counter.line + 1);
        if (end === IRREGULAR) return at;
        counter.line++;
        at = end + 1;
      }
      rest = Math.min(2 * rest, LONGEST_REST);
    }
    return at;
  }

  private currentMark(): number {
    const { mark } = this.builder.numbers;
    const byte = mark === undefined ? NO_BYTE : mark === 'point' ? POINT : COMMA;
    return byte === this.separator ? NO_BYTE : byte;
  }

  private takeRows(bytes: Uint8Array, { count, values, spans, origin }: ScannedRows, firstLine: number): void {
    this.builder.addRows({ count, values, firstLine }, (row, column) => {
      const span = 2 * (row * this.textCount + this.textSlots[column]);
      return this.textBetween(bytes, spans[span] - origin, spans[span + 1] - origin);
    });
  }

  private textBetween(bytes: Uint8Array, start: number, end: number): string {
    const isQuoted = bytes[start] === this.quote;
    return isQuoted ? this.texts.decode(bytes, start + 1, end - 1) : this.texts.decode(bytes, start, end).trim();
  }

  private isIdle(bytes: Uint8Array, start: number): boolean {
    const first = bytes[skipBlanks(bytes, start)];
    if (MAY_START_COMMENT[first] !== 1) return first === LF;
    return this.dialect.isComment(decodeUtf8(bytes, start, bytes.indexOf(LF, start)));
  }

  private takeRow(bytes: Uint8Array, start: number, line: number): number {
    const { builder, waiting } = this;
    this.mark = this.currentMark();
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
    const { blanks, mark } = this;
    const last = slots.length - 1;
    let at = start;
    for (let column = 0; ; column++) {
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
      this.waiting.push({ column, text: this.textBetween(bytes, start, end + 1) });
      return this.endsCell(bytes[end + 1]) ? end + 1 : IRREGULAR;
    }
    for (; !this.endsCell(bytes[end]); end++) if (bytes[end] === quote) return IRREGULAR;
    this.waiting.push({ column, text: this.textBetween(bytes, start, end) });
    return end;
  }

  private skipTrailing(bytes: Uint8Array, at: number): number {
    while (bytes[at] === this.separator || bytes[at] === SPACE || bytes[at] === TAB) at++;
    return bytes[at] === LF ? at : IRREGULAR;
  }
}
