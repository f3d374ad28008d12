import { inputError, plural } from '@kdd/core';
import { LF } from '../bytes/ascii.js';
import { decodeUtf8 } from '../bytes/buffers.js';
import { passingBlocks } from '../bytes/text.js';
import type { TextInput } from '../input.js';
import { isNumber, NumberReader, type DecimalMark } from '../table/numbers.js';
import type { Table } from '../table/table.js';
import { SEPARATORS } from './dialect.js';
import type { Layout } from './layout.js';
import { BLANKS, filledWidth, RecordSplitter, type Dialect, type TextRow } from './records.js';
import { RowScanner } from './row-scanner.js';

/** How much csv-parse takes over at an irregular row, before the fast path tries again. */
const SLOW_STRETCH_BYTES = 2 ** 14;

/** Later rows may be shorter than the first ones, and so more. */
const RESERVE = 1.5;

export interface DelimitedText {
  readonly name: string;
  readonly text: TextInput;
  readonly size?: number;
  readonly dialect: Dialect;
  readonly layout: Layout;
  readonly mark?: DecimalMark;
  /** Whether the fast path knows this dialect's comments. */
  readonly usualComments: boolean;
}

export function delimitedTable({ name, text, size = 0, dialect, layout, mark, usualComments }: DelimitedText): Table {
  const { width, header, firstLine } = layout;
  const splitStretch = (splitter: RecordSplitter, block: Uint8Array, start: number): [TextRow[], number] => {
    const end = block.indexOf(LF, Math.min(start + SLOW_STRETCH_BYTES, block.length - 1)) + 1;
    return [splitter.split(decodeUtf8(block, start, end)), end];
  };
  const checked = (row: TextRow): TextRow => {
    const { cells, line } = row;
    if (cells.length === width || (cells.length > width && filledWidth(cells) <= width)) return row;
    const expected = `${header ? 'the header' : 'the first row'} has ${width}`;
    const orProse = cells.some(isNumber) ? '' : ' If each line is one document, give -parser.colsep none.';
    const orBaskets = cells.every((cell) => !isNumber(cell) || /^\d+$/.test(cell)) ? basketRemedy(dialect) : '';
    throw inputError(`This row has ${plural(cells.length, 'cell')}, but ${expected}.`, {
      place: { file: name, line },
      remedy: `Mend the row, or name the separator with -parser.colsep (read as: ${describeSeparator(dialect)}).${orProse}${orBaskets}`,
    });
  };
  const scannable =
    usualComments && /^[\t-~]+$/.test(dialect.separator + dialect.quote) && !/[\w.+-]/.test(dialect.separator);
  return {
    name,
    format: [
      `table, ${describeSeparator(dialect)}`,
      header ? 'header' : 'no header',
      ...(mark === 'comma' ? ['decimal commas'] : []),
    ].join(', '),
    width,
    header,
    expectedRows: Math.ceil((RESERVE * size * layout.body.length) / text.sample.length),
    numbers: new NumberReader(mark),
    async *rows() {
      const splitter = new RecordSplitter(dialect, name, firstLine);
      for await (const block of text.blocks()) {
        for (let at = 0, rows; at < block.length;) {
          [rows, at] = splitStretch(splitter, block, at);
          yield rows.map(checked);
        }
      }
      splitter.finish();
    },
    async feed(builder) {
      const splitter = new RecordSplitter(dialect, name, firstLine);
      const scanner = scannable ? new RowScanner(dialect, builder) : undefined;
      for await (const block of passingBlocks(text)) {
        for (let at = 0, rows; at < block.length;) {
          for (; splitter.line + 1 < firstLine && at < block.length; splitter.line++) at = block.indexOf(LF, at) + 1;
          if (scanner && splitter.isBetweenRecords) at = scanner.scan(block, at, splitter);
          if (at === block.length) break;
          [rows, at] = splitStretch(splitter, block, at);
          for (const row of rows) builder.addRow(checked(row));
        }
      }
      splitter.finish();
    },
  };
}

function describeSeparator({ separator }: Dialect): string {
  return SEPARATORS.get(separator) ?? `separated by ${separator}`;
}

function basketRemedy({ separator }: Dialect): string {
  const name = separator === '\t' ? 'tab' : separator === ',' ? separator : `'${separator}'`;
  const keepingSpaces = separator === BLANKS ? '' : ` -parser.colsep ${name}`;
  return ` If each line lists the items of a basket, give -dbc.parser SimpleTransactionParser${keepingSpaces}.`;
}
