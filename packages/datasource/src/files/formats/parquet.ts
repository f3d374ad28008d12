import { inputError, isKddError, messageOf, printable, type Bundle, type RunContext } from '@kdd/core';
import type { AsyncBuffer, FileMetaData, ParquetScan, SchemaTree } from 'hyparquet';
import { decodeUtf8 } from '../bytes/buffers.js';
import type { Format } from '../format.js';
import type { Input } from '../input.js';
import { checkLimit } from '../limits.js';
import { defineParser } from '../parser.js';
import { columnOptions, type ColumnOptions } from '../table/column-options.js';
import type { Cell, Declaration, Row } from '../table/table.js';
import { readNested, type NestedTable } from './nested/read-nested.js';
import { appendCells, Shape } from './nested/shape.js';

const RUN_CELLS = 2 ** 15;
/** The first byte of a page header, which tells the signature from a column called PAR1. */
const PAGE_START = 0x15;

/** Apache Parquet files. */
export const ParquetParser = defineParser({
  name: 'ParquetParser',
  aliases: ['parquet'],
  summary: 'Reads an Apache Parquet file.',
  description: 'A list of numbers gives one column for each. Dates, times and strings are no features.',
  options: columnOptions,
  parse: (options, { input, ...context }) => readParquet(input, options, context),
});

export const parquetFormat: Format = {
  extensions: ['parquet', 'pq'],
  matchesBytes: ({ head }) => decodeUtf8(head, 0, 4) === 'PAR1' && head[4] === PAGE_START,
  read: readParquet,
};

async function readParquet(input: Input, options: ColumnOptions, context: RunContext): Promise<Bundle> {
  const { name } = input;
  const { scan, columns } = await decoding(name, () => openParquet(input));
  const read = async (column: SchemaTree, range: ParquetScan['ranges'][number]): Promise<ArrayLike<unknown>> => {
    await context.checkpoint();
    return decoding(name, async () => {
      const values = await scan.readColumn({ ...range, column: column.element.name });
      if (values.length !== range.rowEnd - range.rowStart) throw new Error('a column has the wrong number of rows');
      return values;
    });
  };

  const layouts: NestedTable['leaves'][] = [];
  for (const column of columns) {
    const shape = new Shape();
    const isNested = column.children.length > 0 || column.element.repetition_type === 'REPEATED';
    for (const range of isNested ? scan.ranges : []) {
      const values = await read(column, range);
      for (let at = 0; at < values.length; at++)
        shape.observe(values[at], { file: name, row: range.rowStart + at + 1 });
    }
    layouts.push(shape.leaves(column.element.name).map((leaf) => ({ ...leaf, declared: declarationOf(column) })));
  }
  const leaves = layouts.flat();
  const size = Number(scan.metadata.num_rows);
  const step = Math.ceil(RUN_CELLS / leaves.reduce((width, { length = 1 }) => width + length, 1));

  async function* rows(): AsyncGenerator<Row[]> {
    for (const range of scan.ranges) {
      const group: ArrayLike<unknown>[] = [];
      for (const column of columns) group.push(await read(column, range));
      for (let start = range.rowStart; start < range.rowEnd; start += step) {
        yield Array.from({ length: Math.min(step, range.rowEnd - start) }, (_, row) => {
          const cells: Cell[] = [];
          group.forEach((values, at) => appendCells(cells, values[start - range.rowStart + row], layouts[at]));
          return { cells };
        });
        await context.progress('Reading', start, size);
      }
    }
  }
  return readNested({ name, format: 'Parquet', size, leaves, rows }, options, context);
}

async function openParquet(input: Input): Promise<{ scan: ParquetScan; columns: SchemaTree[] }> {
  const [{ parquetMetadataAsync, parquetScan, parquetSchema }, { compressors }, file] = await Promise.all([
    import('hyparquet'),
    import('hyparquet-compressors'),
    randomAccess(input),
  ]);
  const metadata = await parquetMetadataAsync(file);
  checkDeclaredSizes(metadata, input.name);
  return { scan: await parquetScan({ file, metadata, compressors }), columns: parquetSchema(metadata).children };
}

/** A file is read a column chunk at a time. What is packed or comes through a pipe has to be held whole. */
async function randomAccess(input: Input): Promise<AsyncBuffer> {
  const { size, slice } = input;
  if (slice && size !== undefined) return { byteLength: size, slice: (start, end = size) => slice(start, end).buffer };
  const bytes = await input.whole();
  return { byteLength: bytes.length, slice: (start, end) => new Uint8Array(bytes.subarray(start, end)).buffer };
}

function checkDeclaredSizes({ num_rows, row_groups }: FileMetaData, file: string): void {
  const sum = (counts: readonly (bigint | undefined)[]): number =>
    counts.reduce((total: number, count) => total + Math.abs(Number(count ?? 0)), 0);
  const chunks = row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data));
  checkLimit('rows', Math.max(Number(num_rows), sum(row_groups.map((group) => group.num_rows))), { file });
  checkLimit('values', sum(chunks.map((chunk) => chunk?.num_values)), { file });
  checkLimit('unpackedBytes', sum(chunks.map((chunk) => chunk?.total_uncompressed_size)), { file });
}

function declarationOf({ element }: SchemaTree): Declaration | undefined {
  const meaning = element.logical_type?.type ?? element.converted_type ?? '';
  if (/^(DATE|TIME)/.test(meaning) || element.type === 'INT96') return 'strings';
  return element.type === 'BYTE_ARRAY' && meaning !== 'DECIMAL' ? 'strings' : undefined;
}

async function decoding<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    if (isKddError(cause)) throw cause;
    throw inputError(`This cannot be read as Parquet (${printable(messageOf(cause))}).`, {
      place: { file },
      remedy: 'Check that the file is complete and not encrypted, or export it as CSV.',
      cause,
    });
  }
}
