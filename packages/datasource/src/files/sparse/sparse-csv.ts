import { createBundle, inputError, plural, quote, type Bundle, type SparseColumn } from '@kdd/core';
import { LF } from '../bytes/ascii.js';
import { decodeUtf8, encodeUtf8 } from '../bytes/buffers.js';
import type { Reading } from '../delimited/dialect.js';
import { BLANKS, filledWidth, RecordSplitter, type Dialect, type TextRow } from '../delimited/records.js';
import type { Input } from '../input.js';
import type { ColumnOptions } from '../table/column-options.js';
import { isNumber } from '../table/numbers.js';
import { distinctNames } from '../table/table.js';
import { PairRows } from './pair-rows.js';
import { withSparseRecords } from './sparse-records.js';

const PAIR = /^\d+:[^:\s]*$/;
const CLOCK_TIME = /^\d\d?:[0-5]\d$/;

interface SparseLayout {
  readonly dialect: Dialect;
  /** The row that names the id column and the features. */
  readonly header: TextRow;
  /** The line on which the data starts. */
  readonly firstLine: number;
  /** The first rows of data. */
  readonly sample: readonly TextRow[];
}

/** Recognises ellkm's sparse CSV: a header, then rows of an id and `index:value` pairs. */
export function findSparseLayout({ dialect, rows }: Reading): SparseLayout | undefined {
  if (dialect.separator === BLANKS) return undefined;
  const top = rows.findIndex(({ cells }) => filledWidth(cells) > 1);
  if (top < 0 || top === rows.length - 1) return undefined;
  const header = rows[top];
  const body = rows.slice(top + 1, top + 1000).map(({ cells }) => cells.slice(1, 20).filter((cell) => cell !== ''));
  const pairs = body.flat().filter((cell) => PAIR.test(cell));
  const isFull = rows.slice(top).every(({ cells }) => cells.length === header.cells.length);
  const startsAtOne = body.every(([first = '']) => first.startsWith('1:'));
  if (isFull && !startsAtOne && pairs.every((pair) => CLOCK_TIME.test(pair))) return undefined;
  const isPairsAndNumbers = (cells: readonly string[]): boolean =>
    cells.length === Math.min(19, header.cells.length - 1) &&
    cells.some(isNumber) &&
    cells.some((cell) => PAIR.test(cell));
  // Scores and ratios such as 16:9 are labels in a table.
  if (isFull && body.every(isPairsAndNumbers)) return undefined;
  const isSparse = (cells: readonly string[]): boolean => cells.length > 0 && cells.every((cell) => PAIR.test(cell));
  if (!body.some(isSparse) && pairs.length <= body.flat().length / 2) return undefined;
  return { dialect, header, firstLine: rows[top + 1].line, sample: rows.slice(top + 1, top + 1000) };
}

export async function readSparseCsv(input: Input, layout: SparseLayout, options: ColumnOptions): Promise<Bundle> {
  checkLayout(layout, input.name, options);
  const read = (): Promise<Bundle<SparseColumn>> => readRows(input, layout);
  return withSparseRecords(await read(), layout.header.cells[0].trim(), read);
}

/** An index counts the header's names after the first, so any other arrangement of columns would shift the features. */
function checkLayout({ header, sample }: SparseLayout, file: string, { id }: ColumnOptions): void {
  const refuse = (problem: string, { line }: TextRow, remedy: string): never => {
    throw inputError(problem, { place: { file, line }, remedy });
  };
  if (header.cells.slice(1, filledWidth(header.cells)).every((name) => PAIR.test(name))) {
    const remedy = 'Add a first line such as ids,term1,term2.';
    refuse('Rows of index:value pairs need a header that names the features.', header, remedy);
  }
  const rule = 'a sparse row is an id and then only index:value pairs';
  if (id === undefined && sample.every(({ cells }) => PAIR.test(cells[0]))) {
    const remedy = `Put a column of ids first. If ${quote(sample[0].cells[0])} is an id, give -columns.id 1.`;
    refuse(`The rows start with a pair, but ${rule}.`, sample[0], remedy);
  }
  const isExtra = (cell = ''): boolean => cell !== '' && !cell.includes(':');
  const paired = sample.filter(({ cells }) => cells.slice(1).some((cell) => PAIR.test(cell)));
  const ends = { second: () => 1, last: (cells: readonly string[]) => filledWidth(cells) - 1 };
  for (const [which, positionIn] of Object.entries(ends)) {
    const extras = paired.map(({ cells }) => cells[positionIn(cells)]);
    if (extras.length < 2 || !extras.every(isExtra)) continue;
    const remedy =
      'Move that column to the front if it is the id, or else remove it. LIBSVM and ARFF can hold classes.';
    refuse(`The ${which} cell of every row is no pair (here ${quote(extras[0])}), but ${rule}.`, paired[0], remedy);
  }
}

async function readRows(input: Input, { dialect, header, firstLine }: SparseLayout): Promise<Bundle<SparseColumn>> {
  const file = input.name;
  const { separator } = dialect;
  const names = header.cells.slice(1, filledWidth(header.cells));
  const rows = new PairRows({ file, separator, firstIndex: 1, features: names.length });
  const splitter = new RecordSplitter(dialect, file, firstLine);
  const ids: string[] = [];

  const addCells = ({ cells, line }: TextRow): void => {
    const entries = cells.slice(1, filledWidth(cells));
    const isDense = entries.length > 0 && !entries.some((entry) => entry.includes(':'));
    if (isDense && entries.length !== names.length) {
      throw inputError(
        `This row has ${plural(entries.length, 'value')} without indexes, for ${plural(names.length, 'feature')}.`,
        {
          place: { file, line },
          remedy: 'Write index:value pairs, or one value for each feature.',
        },
      );
    }
    const pairs = isDense ? entries.map((value, at) => `${at + 1}:${value || '?'}`) : entries;
    const bytes = encodeUtf8(`${pairs.join(separator)}\n`);
    ids.push(cells[0]);
    rows.addRow(bytes, 0, bytes.length - 1, line);
  };

  for await (const block of (await input.text()).blocks()) {
    for (let start = 0, end; start < block.length; start = end + 1) {
      end = block.indexOf(LF, start);
      const bytes = block.subarray(start, end + 1);
      const idEnd = bytes.indexOf(separator.charCodeAt(0));
      const id = idEnd > 0 ? decodeUtf8(bytes, 0, idEnd).trim() : '';
      const isPlain =
        /^\w/.test(id) &&
        bytes.includes(':'.charCodeAt(0), idEnd) &&
        (dialect.quote === '' || !bytes.includes(dialect.quote.charCodeAt(0)));
      if (isPlain && splitter.isBetweenRecords && splitter.line + 1 >= firstLine && !dialect.isComment(id)) {
        ids.push(id);
        rows.addRow(block, start + idEnd, end, ++splitter.line);
      } else splitter.split(decodeUtf8(bytes)).forEach(addCells);
    }
  }
  splitter.finish();
  const data = rows.finish(names.length, distinctNames(names));
  return createBundle(data, { name: file, format: 'sparse CSV', ids, lines: rows.lines.finish() });
}
