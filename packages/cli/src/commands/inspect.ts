import { DEFAULT_SEED, formatCount, plural, printable } from '@kdd/core';
import { inspectInputs, type ColumnProfile, type Inspection } from '@kdd/datasource';
import { option, Parameterizer } from '@kdd/parameters';
import { taskOptions, withServices } from '@kdd/task';
import { alignColumns, formatName, formatNumber, indent, jsonText } from '@kdd/writers';
import * as z from 'zod';
import type { Command } from '../command.js';
import { verbosityOptions } from '../terminal.js';

const MOST_FEATURES_SHOWN = 40;

const options = {
  connection: taskOptions.connection,
  format: option('format', z.enum(['text', 'json']).default('text'), 'What to print. JSON lists every column.'),
  ...verbosityOptions,
};

export const inspectCommand: Command = {
  usage: 'inspect [file]',
  summary: 'Shows how a file is read, before any filter, and runs nothing.',
  options,
  async run({ positionals: { file }, given, registry, terminal }) {
    const input = file === undefined ? [] : [{ name: 'dbc.in', words: [file] }];
    const { connection, format, ...verbosity } = new Parameterizer(registry).parse(options, [...input, ...given]);
    await withServices(
      registry,
      { seed: DEFAULT_SEED, ...terminal.follow(verbosity) },
      async ({ context, journal }) => {
        const inputs: Inspection[] = [];
        for await (const input of inspectInputs(connection, context)) inputs.push(input);
        const { notes, warnings } = journal;
        if (format === 'json')
          return terminal.write([...jsonText({ format: 'kdd-inspection', version: 1, inputs, notes, warnings }), '\n']);
        return terminal.print([
          inputs.map((each) => inspectionLines(each).join('\n')).join('\n\n'),
          ...notes.map(printable),
        ]);
      },
    );
  },
};

function inspectionLines({
  name,
  format,
  storage,
  rows,
  dimensions,
  missingCells,
  duplicateRows,
  columns,
}: Inspection): string[] {
  let features = 0;
  const shown = columns.filter(
    ({ role, missing }) => role !== 'feature' || ++features <= MOST_FEATURES_SHOWN || missing,
  );
  const hidden = columns.length - shown.length;
  return [
    `${printable(name)}: ${printable(format)}`,
    ...indent([
      `${plural(rows, 'row')}, ${storage === 'documents' ? 'each a document' : `${plural(dimensions, 'feature')} (${storage})`}`,
      `${plural(missingCells, 'missing cell')} in the features, ${plural(duplicateRows, 'duplicate row')}`,
      '',
      ...alignColumns([['column', 'role', 'missing', 'minimum', 'maximum', 'distinct'], ...shown.map(cellsOf)]),
      ...(hidden > 0 ? [`… and ${formatCount(hidden)} more features; -format json lists them all`] : []),
    ]),
  ];
}

function cellsOf({ name, role, missing, minimum, maximum, distinct }: ColumnProfile): string[] {
  const figures = [missing, minimum, maximum, distinct].map((value) =>
    value === undefined ? '' : formatNumber(value),
  );
  return [formatName(name) || '(unnamed)', role, ...figures];
}
