import {
  createBundle,
  inputError,
  quote,
  type Bundle,
  type ColumnRole,
  type KddError,
  type RunContext,
} from '@kdd/core';
import type { ReadingContext } from '../../expectations.js';
import { checkLimit } from '../limits.js';
import { withExpectedRoles, type ColumnOptions } from './column-options.js';
import { NumberReader, type DecimalMark } from './numbers.js';
import { holdsTruths, profileColumns } from './profile.js';
import { holdsNumbers, recordsOf } from './records.js';
import { assignRoles } from './roles.js';
import { TableBuilder } from './table-builder.js';
import { distinctNames, type Table } from './table.js';

type TableOptions = ColumnOptions & { readonly decimal?: DecimalMark };

/** Gives the columns their roles and loads the rows: as dense vectors, with NaN for a missing cell, or as documents. */
export async function readTable(table: Table, options: TableOptions, context: ReadingContext): Promise<Bundle> {
  const { name, width, header } = table;
  checkLimit('columns', width, { file: name });
  const profiles = await profileColumns(table);
  if (!profiles || width === 0) throw noRows(name);
  const names = distinctNames(header ?? new Array<string>(width).fill(''));
  const earlier = context.expecting?.columns;
  // Without a header the names are positions, which mean the same only in a table of the same width.
  const chosen = header || earlier?.length === width ? withExpectedRoles(options, names, earlier) : options;
  const roles = assignRoles({ table, names, profiles }, chosen, context);
  checkRoles(roles, name);

  const numbers = table.numbers ?? new NumberReader(options.decimal ?? 'point');
  const builder = new TableBuilder({ ...table, numbers, truths: profiles.map(holdsTruths) }, names, roles);
  await (table.feed ? table.feed(builder) : feedRows(table, builder, context));
  const { size, texts } = builder;
  warnOfTotals(texts, context);
  const cellsOf = (role: ColumnRole): string[][] =>
    texts.filter((_, at) => roles[at] === role).map((cells) => cells ?? []);
  const classLabels = joinColumns(cellsOf('class'), ' ');
  const numeric = roles.map((role, at) => holdsNumbers(role, profiles[at]));
  const documents = joinColumns(cellsOf('text'), '\n');
  return createBundle(documents ? { type: 'documents', size, values: documents } : builder.finishFeatures(), {
    name,
    format: table.format,
    ids: joinColumns(cellsOf('id'), ' '),
    classLabels: classLabels?.includes('?') ? classLabels.map((label) => (label === '?' ? '' : label)) : classLabels,
    labels: texts.flatMap((values, at) =>
      values && /label|class/.test(roles[at]) ? [{ name: names[at], values }] : [],
    ),
    lines: builder.lines.length === size ? builder.lines.finish() : undefined,
    columns: names.map((columnName, at) => ({ name: columnName, role: roles[at] })),
    records: { header: header ?? names, read: recordsOf(table, numeric, numbers.mark) },
  });
}

export function noRows(file: string): KddError {
  return inputError('The input has no rows of data.', { place: { file }, remedy: 'Check that it is the right file.' });
}

function checkRoles(roles: readonly ColumnRole[], file: string): void {
  const [hasText, hasFeatures] = [roles.includes('text'), roles.includes('feature')];
  if (hasText && hasFeatures) {
    throw inputError('A row is either a document or a vector of numbers.', {
      place: { file },
      remedy: 'Give only one of -columns.text and -columns.features.',
    });
  }
}

function warnOfTotals(texts: TableBuilder['texts'], { warn }: RunContext): void {
  const last = texts.find(Boolean)?.at(-1) ?? '';
  if (/^(grand )?(totals?|sum|summe|gesamt|average|mean):?$/i.test(last)) {
    warn(`The last row is called ${quote(last)}, and was read as data. If it sums up the others, remove it.`);
  }
}

async function feedRows(table: Table, builder: TableBuilder, { checkpoint }: RunContext): Promise<void> {
  for await (const run of table.rows()) {
    for (const row of run) builder.addRow(row);
    await checkpoint();
  }
}

function joinColumns(columns: readonly string[][], separator: string): string[] | undefined {
  if (columns.length <= 1) return columns.at(0);
  return columns[0].map((_, row) => columns.flatMap((cells) => cells[row] || []).join(separator));
}
