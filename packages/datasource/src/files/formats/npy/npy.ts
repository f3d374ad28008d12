import { createBundle, formatCount, sharedFloat64, type Bundle, type DenseColumn, type RunContext } from '@kdd/core';
import { startsWith } from '../../bytes/ascii.js';
import { joinBytes } from '../../bytes/buffers.js';
import type { Format } from '../../format.js';
import type { Input } from '../../input.js';
import { checkLimit } from '../../limits.js';
import { defineParser } from '../../parser.js';
import { choosesColumns, columnOptions, type ColumnOptions } from '../../table/column-options.js';
import { noRows, readTable } from '../../table/read-table.js';
import { distinctNames, textOf, type Declaration, type Row } from '../../table/table.js';
import { damaged, NPY_SIGNATURE, readNpyHeader, type NpyHeader } from './header.js';

/** Before more values than this are allocated, the input has to prove that it holds them. */
const TRUSTED_VALUES = 2 ** 24;
const RUN_VALUES = 2 ** 14;

/** NumPy's .npy files. */
export const NpyParser = defineParser({
  name: 'NpyParser',
  aliases: ['npy'],
  summary: 'Reads an array that numpy.save wrote.',
  description: 'The first axis counts the rows, and the others are flattened. A complex number gives two features.',
  options: columnOptions,
  parse: (options, { input, ...context }) => readNpy(input, options, context),
});

export const npyFormat: Format = { matchesBytes: ({ head }) => startsWith(head, NPY_SIGNATURE), read: readNpy };

async function readNpy(input: Input, options: ColumnOptions, context: RunContext): Promise<Bundle> {
  const { name } = input;
  const header = readNpyHeader(input);
  const data = await readMatrix(input, header);
  const width = data.dimensions;
  if (header.shape.length > 2) context.note(`Each row is a flattened array of ${header.shape.slice(1).join(' × ')}.`);
  if (header.parts === 2) context.note('Each complex number gives two features: its real and its imaginary part.');
  const format = `NumPy array of ${header.type}`;
  if (choosesColumns(options) || options.labelIndices) {
    const declared = new Array<Declaration>(width).fill('numbers');
    return readTable({ name, format, width, declared, rows: () => rowsOf(data) }, options, context);
  }
  const hasGaps = data.values.includes(NaN);
  async function* read(): AsyncGenerator<string[][]> {
    // Imputing fills the gaps in place.
    for (const run of rowsOf(hasGaps ? await readMatrix(input, header) : data)) {
      yield run.map(({ cells }) => cells.map(textOf));
    }
  }
  return createBundle(data, {
    name,
    format,
    records: { header: distinctNames(new Array<string>(width).fill('')), read },
  });
}

function* rowsOf({ size, dimensions, values }: DenseColumn): Generator<Row[]> {
  const step = Math.ceil(RUN_VALUES / dimensions);
  for (let start = 0; start < size; start += step) {
    yield Array.from({ length: Math.min(step, size - start) }, (_, row) => ({
      cells: Array.from(values.subarray((start + row) * dimensions, (start + row + 1) * dimensions)),
    }));
  }
}

async function readMatrix(input: Input, header: NpyHeader): Promise<DenseColumn> {
  const { shape, parts, bytes, decode, offset } = header;
  const place = { file: input.name };
  if (shape.includes(0)) throw noRows(input.name);
  const size = shape.at(0) ?? 1;
  const dimensions = shape.slice(1).reduce((product, length) => product * length, parts);
  checkLimit('rows', size, place);
  checkLimit('columns', dimensions, place);
  checkLimit('values', size * dimensions, place);
  const checkLength = (length: number): void => {
    const expected = offset + size * dimensions * bytes;
    if (length === expected) return;
    const cause = length < expected ? 'is cut short' : 'goes on after the array';
    throw damaged(input.name, `it ${cause}, with ${formatCount(length)} bytes instead of ${formatCount(expected)}`);
  };
  if (size * dimensions > TRUSTED_VALUES) checkLength(input.size ?? (await lengthOf(input)));

  const values = sharedFloat64(size * dimensions);
  const littleEndian = !header.type.startsWith('>');
  const nextPosition = header.fortranOrder ? fortranPositions(shape, parts) : undefined;
  let [length, count] = [0, 0];
  let rest: Uint8Array = new Uint8Array();
  for await (const piece of input.bytes()) {
    const body = piece.subarray(Math.max(0, offset - length));
    length += piece.length;
    const block = rest.length > 0 ? joinBytes([rest, body]) : body;
    const view = new DataView(block.buffer, block.byteOffset, block.length);
    const end = Math.min(block.length - (block.length % bytes), (values.length - count) * bytes);
    for (let at = 0; at < end; at += bytes, count++) values[nextPosition?.() ?? count] = decode(view, at, littleEndian);
    rest = block.subarray(end, end + bytes);
  }
  checkLength(length);
  return { type: 'dense', size, dimensions, values };
}

async function lengthOf(input: Input): Promise<number> {
  let length = 0;
  for await (const piece of input.bytes()) length += piece.length;
  return length;
}

/** Counts through an array with its first axis fastest, and gives each number's position with the last axis fastest. */
function fortranPositions(shape: readonly number[], parts: number): () => number {
  const lengths = [parts, ...shape];
  const strides = [1, ...shape.map((_, axis) => shape.slice(axis + 1).reduce((a, b) => a * b, parts))];
  const counters = lengths.map(() => 0);
  let next = 0;
  return () => {
    const position = next;
    for (let axis = 0; axis < lengths.length; axis++) {
      next += strides[axis];
      if (++counters[axis] < lengths[axis]) break;
      next -= strides[axis] * lengths[axis];
      counters[axis] = 0;
    }
    return position;
  };
}
