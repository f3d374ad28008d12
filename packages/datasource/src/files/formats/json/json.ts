import { inputError, KddError, listSome, plural, quote, type Bundle, type RunContext } from '@kdd/core';
import { option, type OptionValues } from '@kdd/parameters';
import * as z from 'zod';
import { decodeUtf8 } from '../../bytes/buffers.js';
import { delimitedOptions } from '../../delimited/options.js';
import type { Format } from '../../format.js';
import type { Input } from '../../input.js';
import { checkLimit } from '../../limits.js';
import { defineParser } from '../../parser.js';
import { columnOptions, type ColumnOptions } from '../../table/column-options.js';
import { isNumber } from '../../table/numbers.js';
import { noRows, readTable } from '../../table/read-table.js';
import { textOf, type Cell, type Row } from '../../table/table.js';
import { readNested } from '../nested/read-nested.js';
import { appendCells, cellOf, isRecord, Shape } from '../nested/shape.js';
import { keyedRecords } from './keyed.js';
import { openJson, outline, recordsOf, type JsonRecord, type List } from './records.js';

export const jsonOptions = {
  list: option('json.list', z.string().optional(), 'The key of the list of rows in a JSON object, such as data.items.'),
  keys: option(
    'json.keys',
    z.enum(['rows', 'columns']).optional(),
    'What the keys name in JSON that is one object of lists or objects.',
  ),
};

type JsonOptions = ColumnOptions & Partial<OptionValues<typeof jsonOptions>> & { readonly header?: boolean };

/** The records of an input, which can be read any number of times. */
interface Records {
  readonly name: string;
  readonly format: string;
  /** The names of the columns, if the document lists them beside its rows. */
  readonly header?: readonly string[];
  readonly runs: () => AsyncIterable<readonly JsonRecord[]> | Iterable<readonly JsonRecord[]>;
}

/** JSON and JSON Lines. */
export const JsonParser = defineParser({
  name: 'JsonParser',
  aliases: ['json', 'jsonl'],
  summary: 'Reads JSON or JSON Lines, with an object or a list for each row.',
  description: 'A nested value is named like address.city, and a list of numbers gives one column for each.',
  options: { ...jsonOptions, ...columnOptions, header: delimitedOptions.header },
  parse: (options, { input, ...context }) => readJson(input, options, context),
});

export const jsonFormat: Format<JsonOptions> = {
  extensions: ['json', 'jsonl', 'ndjson', 'geojson'],
  // By its bytes, because JSON in one line may be too long for a sample of text.
  matchesBytes({ head, extension }) {
    const start = decodeUtf8(head.subarray(0, 4096)).replace(/[\s\0\ufeff\ufffd]/g, '');
    return (
      !/^[ct]sv$/.test(extension) &&
      /^(\[?\{"[^"]*":|\[\[([-\d"[\]]|null|NaN|true|false)|\[("[^"]*",?|[-+.\deE,]|null)+(\]\[|\]?$))/.test(start)
    );
  },
  read: readJson,
};

async function readJson(input: Input, options: JsonOptions, context: RunContext): Promise<Bundle> {
  const records = await findRecords(input, options, context);
  const [first, second] = await firstValues(records, 2);
  if (first === undefined) throw noRows(input.name);
  if (!Array.isArray(first)) return readObjects(records, isRecord(first), options, context);
  const isName = (cell: unknown): boolean => typeof cell === 'string' && !isNumber(cell);
  const looksNamed = first.every(isName) && Array.isArray(second) && !second.every(isName);
  const hasHeader = options.header ?? (!records.header && looksNamed);
  const header = hasHeader ? first.map((cell) => textOf(cellOf(cell))) : records.header;
  const width = first.length;
  const rows = (): AsyncIterable<Row[]> => listRows(records, width, hasHeader);
  return readTable(
    { ...records, width, header: header?.length === width ? header : undefined, rows },
    options,
    context,
  );
}

async function findRecords(input: Input, options: JsonOptions, { note }: RunContext): Promise<Records> {
  const { name } = input;
  const source = await openJson(input);
  const lists = await outline(source);
  const sequence = { name, format: 'JSON Lines', runs: () => recordsOf(source) };
  if (!lists) return sequence;
  const list = options.keys ? undefined : chooseList(lists, name, options.list);
  const isOneLine = /^(jsonl|ndjson)$/.test(input.extension) && !/[[{]/.test(list?.start ?? '');
  if (isOneLine && options.list === undefined) return sequence;
  if (!list) {
    const [document] = await firstValues(sequence, 1);
    const values = isRecord(document) ? keyedRecords(document, name, options.keys) : [document].flat();
    return { name, format: 'JSON', runs: () => [values.map((value) => ({ value }))] };
  }
  const { path } = list;
  if (path.length > 0 && options.list === undefined) note(`The rows are those of the list ${quote(path.join('.'))}.`);
  const beside = [...path.slice(0, -1), 'columns'].join('.');
  const names = lists.find((other) => other.start === '"' && other.path.join('.') === beside);
  const header = names && (await firstValues({ runs: () => recordsOf(source, names.path) }, Infinity)).map(String);
  return { name, format: 'JSON', header, runs: () => recordsOf(source, path) };
}

function chooseList(lists: readonly List[], file: string, wanted?: string): List | undefined {
  const nameOf = ({ path }: List): string => path.join('.');
  const namesOf = (some: readonly List[]): string => listSome(some.map((list) => quote(nameOf(list))));
  if (wanted !== undefined) {
    const list = lists.find((each) => nameOf(each) === wanted);
    if (list) return list;
    const remedy = lists.some(nameOf) ? `The lists are ${namesOf(lists)}.` : 'Leave the option out.';
    throw new KddError('KDD_PARAMETER', `-json.list: there is no list ${quote(wanted)}.`, { place: { file }, remedy });
  }
  const tables = lists.filter(({ start }) => start === '{' || start === '[');
  if (tables.length > 1) {
    throw inputError(`The JSON holds several lists of rows: ${namesOf(tables)}.`, {
      place: { file },
      remedy: 'Choose one with -json.list.',
    });
  }
  return tables.at(0) ?? (lists.length === 1 ? lists[0] : undefined);
}

async function firstValues({ runs }: Pick<Records, 'runs'>, count: number): Promise<unknown[]> {
  const values: unknown[] = [];
  for await (const run of runs()) {
    for (const { value } of run) if (value !== null && values.push(value) === count) return values;
  }
  return values;
}

async function* listRows({ name, runs }: Records, width: number, hasHeader: boolean): AsyncGenerator<Row[]> {
  let skipped = hasHeader ? 1 : 0;
  for await (const run of runs()) {
    yield run.slice(skipped).map(({ value, line }) => {
      if (value === null) return { line, cells: [] };
      if (Array.isArray(value) && value.length === width) return { line, cells: value.map(cellOf) };
      const found = Array.isArray(value) ? `has ${plural(value.length, 'value')}` : 'is no list';
      throw inputError(`This row ${found}, but the first is a list of ${width}.`, {
        place: { file: name, line },
        remedy: 'Give every row the same length, with null for a missing value.',
      });
    });
    skipped = 0;
  }
}

/** Reads twice: any record may bring a new key. */
async function readObjects(
  records: Records,
  areObjects: boolean,
  options: JsonOptions,
  context: RunContext,
): Promise<Bundle> {
  const shape = new Shape();
  let size = 0;
  for await (const run of records.runs()) {
    for (const { value, line } of run) {
      const place = { file: records.name, line };
      if (value !== null && (areObjects ? !isRecord(value) : typeof value === 'object')) {
        const problem = `This row is ${areObjects ? 'no object' : 'no plain value'}, unlike the first.`;
        throw inputError(problem, { place, remedy: 'Write all rows in the same form.' });
      }
      checkLimit('rows', ++size, place);
      shape.observe(value, place);
    }
  }
  const isText = !areObjects && typeof (await firstValues(records, 1))[0] === 'string';
  const leaves = shape.leaves(areObjects ? '' : isText ? 'text' : 'value');
  async function* rows(): AsyncGenerator<Row[]> {
    for await (const run of records.runs()) {
      for (let start = 0; start < run.length; start += 256) {
        yield run.slice(start, start + 256).map(({ value, line }) => {
          const cells: Cell[] = [];
          appendCells(cells, value, leaves);
          return { line, cells };
        });
      }
    }
  }
  return readNested({ name: records.name, format: records.format, size, leaves, rows }, options, context);
}
