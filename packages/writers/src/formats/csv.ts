import { KddError, otherLabels, type InputRecords, type Result, type Source } from '@kdd/core';
import type { Algorithm } from '@kdd/database';
import { writeOutput } from '../output/files.js';
import type { BatchReport, Report } from '../report.js';
import { viewOf } from '../views/index.js';
import { keysOf, pointName } from '../views/sweep.js';
import type { ResultColumn } from '../views/view.js';
import { defineWriter, type Writer } from '../writer.js';
import { csvLine, distinctNames, type Cell } from './csv-text.js';
import { outFileOption } from './out-option.js';

/** Writes the input's rows, in order, with result columns. */
export const CsvWriter = defineWriter({
  name: 'CsvWriter',
  summary: "Writes the input's rows, in order, with result columns added.",
  options: { out: outFileOption },
  targets: ({ out }) => [out],
  async write({ out }, context) {
    // Excel reads a file as UTF-8 only if it starts with a byte-order mark; pipes are better off without one.
    const marked = out !== undefined && (await hasTextBeyondAscii(context.report));
    await writeOutput(out, csvDocument(context.report, marked ? '\ufeff' : ''), context);
  },
});

async function* csvDocument(report: Report, prefix: string = ''): AsyncGenerator<string> {
  const { results } = report;
  const [first] = results;
  const areAlike = results.every(({ algorithm, swept }) => swept && algorithm === first.algorithm);
  const isTable = (results.length === 1 || (results.length > 1 && areAlike && !report.streamed)) && viewOf(first).table;
  yield prefix;
  yield* isTable ? stackedTables(results) : annotatedRows(report);
}

/** The tables of a sweep's runs under one header, each row after its run's values. */
function* stackedTables(results: readonly Result[]): Generator<string> {
  const flags = keysOf(results, ({ swept }) => swept);
  for (const [run, result] of results.entries()) {
    const values = flags.map((flag) => result.swept?.[flag] ?? null);
    let isHeader = true;
    for (const row of viewOf(result).table?.(result) ?? []) {
      if (!isHeader || run === 0) yield csvLine([...(isHeader ? flags : values), ...row]);
      isHeader = false;
    }
  }
}

async function* annotatedRows({ batches, streamed }: Report): AsyncGenerator<string> {
  const inputs = batches.map(({ source }) => recordsOf(source));
  // The batches of a stream may differ in their columns, so these are matched by name.
  const header = streamed ? [...new Set(inputs.flatMap((input) => distinctNames(input.header)))] : inputs[0].header;
  const positions = new Map(header.map((name, position) => [name, position]));
  const added = batches.map((batch) => addedColumns(batch, streamed));
  yield csvLine([
    ...header,
    ...distinctNames(
      added[0].map(({ name }) => name),
      header,
    ),
  ]);

  for (const [batch, input] of inputs.entries()) {
    const targets = distinctNames(input.header).map((name, cell) => (streamed ? (positions.get(name) ?? cell) : cell));
    let row = 0;
    for await (const records of input.read()) {
      let text = '';
      for (const record of records) {
        const cells = new Array<Cell>(header.length).fill('');
        targets.forEach((target, cell) => (cells[target] = record[cell]));
        for (const { valueOf } of added[batch]) cells.push(valueOf(row));
        text += csvLine(cells);
        row++;
      }
      yield text;
    }
    const { name, rowCount } = batches[batch].source;
    if (row !== rowCount) {
      throw new KddError('KDD_INPUT', `It had ${rowCount} rows when the run began, and has ${row} now.`, {
        place: { file: name },
        remedy: 'Run again, and leave the file alone meanwhile.',
      });
    }
  }
}

function addedColumns({ source, results }: BatchReport, streamed: boolean): ResultColumn[] {
  return [...(streamed ? [{ name: 'batch', valueOf: () => source.name }] : []), ...results.flatMap(columnsOf)];
}

function columnsOf(result: Result): ResultColumn[] {
  const columns = viewOf(result).columns?.(result);
  if (columns) return columns.map((column) => ({ ...column, name: `${column.name} ${pointName(result)}`.trimEnd() }));
  throw noColumns(result.kind);
}

const noColumns = (kind: string): KddError =>
  new KddError('KDD_OUTPUT', `A result of kind "${kind}" has no value per row to add to a CSV file.`, {
    remedy: 'Write JSON instead, or run that algorithm on its own.',
  });

/** Refuses before a run what `csvDocument` would refuse after it, as far as the algorithms say what they give. */
export function checkCsvOutput(writers: readonly Writer[], algorithms: readonly Algorithm[]): void {
  if (!writers.some(({ definition }) => definition === CsvWriter.definition)) return;
  const [first] = algorithms;
  const areAlike = algorithms.every(({ definition, swept }) => swept && definition === first.definition);
  for (const { resultKind: kind } of algorithms) {
    if (kind === undefined) continue;
    const view = viewOf({ kind });
    if (!view.columns && !(view.table && (algorithms.length === 1 || areAlike))) throw noColumns(kind);
  }
}

/** The rows as they were written or, for input that has no such rows, what is known about each. */
function recordsOf(source: Source): InputRecords {
  const { records, rowCount, ids, classLabels } = source;
  if (records) return records;
  const columns = [
    ids
      ? { name: 'id', values: ids }
      : { name: 'row', values: Array.from({ length: rowCount }, (_, row) => String(row + 1)) },
    ...(classLabels ? [{ name: 'class', values: classLabels }] : []),
    ...otherLabels(source),
  ];
  return {
    header: columns.map(({ name }) => name),
    read: () => [Array.from({ length: rowCount }, (_, row) => columns.map(({ values }) => values[row]))],
  };
}

async function hasTextBeyondAscii({ batches }: Report): Promise<boolean> {
  const beyondAscii = (texts: readonly string[] = []): boolean => texts.some((text) => /[^\0-\x7f]/.test(text));
  for (const { source, featureNames } of batches) {
    const { name, records, ids, classLabels, labels = [], columns = [] } = source;
    const known = [records?.header ?? featureNames, ids, classLabels, ...labels.map(({ values }) => values)];
    if (known.some(beyondAscii) || (batches.length > 1 && beyondAscii([name]))) return true;
    if (!records || !columns.some(({ role }) => role === 'text' || role === 'ignored')) continue;
    for await (const rows of records.read()) if (rows.some(beyondAscii)) return true;
  }
  return false;
}
