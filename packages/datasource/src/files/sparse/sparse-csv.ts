import { createBundle, inputError, plural, type Bundle } from '@kdd/core';
import { LF } from '../bytes/ascii.js';
import { decodeUtf8, encodeUtf8 } from '../bytes/buffers.js';
import type { Reading } from '../delimited/dialect.js';
import { BLANKS, filledWidth, RecordSplitter, type Dialect, type TextRow } from '../delimited/records.js';
import type { Input } from '../input.js';
import { distinctNames } from '../table/table.js';
import { PairRows } from './pair-rows.js';

const PAIR = /^\d+:[^:\s]*$/;
const CLOCK_TIME = /^\d\d?:[0-5]\d$/;

interface SparseLayout {
  readonly dialect: Dialect;
  /** The row that names the id column and the features. */
  readonly header: TextRow;
  /** The line on which the data starts. */
  readonly firstLine: number;
}

/** Recognises ellkm's sparse CSV: a header, then rows of an id and `index:value` pairs. */
export function findSparseLayout({ dialect, rows }: Reading): SparseLayout | undefined {
  if (dialect.separator === BLANKS) return undefined;
  const top = rows.findIndex(({ cells }) => filledWidth(cells) > 1);
  if (top < 0 || top === rows.length - 1) return undefined;
  const header = rows[top];
  const body = rows.slice(top + 1, top + 1000).map(({ cells }) => cells.slice(1, Math.min(20, filledWidth(cells))));
  const pairs = body.flat().filter((cell) => PAIR.test(cell));
  const isFull = rows.slice(top).every(({ cells }) => cells.length === header.cells.length);
  const startsAtOne = body.every(([first = '']) => first.startsWith('1:'));
  if (isFull && !startsAtOne && pairs.every((pair) => CLOCK_TIME.test(pair))) return undefined;
  const isSparse = (cells: readonly string[]): boolean => cells.length > 0 && cells.every((cell) => PAIR.test(cell));
  if (!body.some(isSparse) && pairs.length <= body.flat().length / 2) return undefined;
  return { dialect, header, firstLine: rows[top + 1].line };
}

export async function readSparseCsv(input: Input, { dialect, header, firstLine }: SparseLayout): Promise<Bundle> {
  const file = input.name;
  const { separator, quote } = dialect;
  const names = header.cells.slice(1, filledWidth(header.cells));
  if (names.every((name) => PAIR.test(name))) {
    throw inputError('Rows of index:value pairs need a header that names the features.', {
      place: { file, line: header.line },
      remedy: 'Add a first line such as ids,term1,term2.',
    });
  }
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
        (quote === '' || !bytes.includes(quote.charCodeAt(0)));
      if (isPlain && splitter.isBetweenRecords && splitter.line + 1 >= firstLine && !dialect.isComment(id)) {
        ids.push(id);
        rows.addRow(block, start + idEnd, end, ++splitter.line);
      } else splitter.split(decodeUtf8(bytes)).forEach(addCells);
    }
  }
  splitter.finish();
  const data = rows.builder.finish(names.length, distinctNames(names));
  return createBundle(data, { name: file, format: 'sparse CSV', ids, lines: rows.lines.finish() });
}
