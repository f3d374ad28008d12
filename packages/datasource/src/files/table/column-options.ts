import { KddError, listSome, quote, type ColumnRole, type Source } from '@kdd/core';
import { option, type Option, type OptionValues } from '@kdd/parameters';
import * as z from 'zod';

/** A column's name, its position from 1, or a range of positions such as "2-5". */
type Selector = string | number;
type Selection = Selector | readonly Selector[] | undefined;

const selector = z.union([z.string(), z.int().min(1)]).describe('a name, a position from 1 or a range such as 2-5');
const selectionSchema = z.union([z.array(selector).readonly(), selector]).optional();

function selection(flag: string, help: string, aliases?: string[]): Option<z.ZodType<Selection, Selection>> {
  return option(flag, selectionSchema, help, { aliases });
}

/** The options that set the roles of a table's columns. */
export const columnOptions = {
  features: selection('columns.features', 'The columns to compute on. By default, those that hold numbers.'),
  id: selection('columns.id', 'The column that identifies the rows, or none.'),
  class: selection('columns.class', 'The column of true classes, for evaluation, or none.'),
  labels: selection('columns.labels', 'Columns that describe the rows and are no features.', ['columns.label']),
  text: selection('columns.text', 'Columns of text that make each row a document, or none.'),
  ignore: selection('columns.ignore', 'Columns to leave unread.'),
  labelIndices: option(
    'parser.labelIndices',
    z.array(z.int().min(0)).readonly().optional(),
    'Columns, counted from 0, to read as class labels even if they hold numbers.',
  ),
};

export type ColumnOptions = Partial<OptionValues<typeof columnOptions>>;

const ROLES = {
  features: 'feature',
  id: 'id',
  class: 'class',
  labels: 'label',
  text: 'text',
  ignore: 'ignored',
} as const;

export interface ChosenRoles {
  readonly byColumn: ReadonlyMap<number, ColumnRole>;
  /** The roles that the user has dealt out, so that no other column gets them. */
  readonly settled: ReadonlySet<ColumnRole>;
}

export function choosesColumns(options: ColumnOptions): boolean {
  return Object.keys(ROLES).some((key) => options[key as keyof typeof ROLES] !== undefined);
}

/** Options that give the columns the roles of their namesakes in an earlier table, unless the user has chosen any. */
export function withExpectedRoles(
  options: ColumnOptions,
  names: readonly string[],
  earlier: Source['columns'] = [],
): ColumnOptions {
  const roles = new Map(earlier.map(({ name, role }) => [name, role]));
  const withRole = (role: ColumnRole): number[] | undefined => {
    const positions = names.flatMap((name, column) => (roles.get(name) === role ? [column + 1] : []));
    return positions.length > 0 ? positions : undefined;
  };
  if (roles.size === 0 || choosesColumns(options)) return options;
  return { ...options, ...Object.fromEntries(Object.entries(ROLES).map(([key, role]) => [key, withRole(role)])) };
}

export function chosenRoles(options: ColumnOptions, names: readonly string[], file: string): ChosenRoles {
  const byColumn = new Map<number, ColumnRole>();
  const settled = new Set<ColumnRole>();
  const choose = (flag: string, role: ColumnRole, selectors: readonly Selector[]): void => {
    const refuse = (problem: string): never => {
      const remedy = `The columns are ${listSome(
        names.map((name) => quote(name)),
        12,
      )}.`;
      throw new KddError('KDD_PARAMETER', `-${flag}: ${problem}`, { place: { file }, remedy });
    };
    // The command line splits a name at its commas.
    for (const selector of names.includes(selectors.join(',')) && selectors.length > 1
      ? [selectors.join(',')]
      : selectors) {
      for (const column of select(selector, names) ??
        refuse(
          `there is no column ${quote(String(selector))}${String(selector) === '0' ? ': positions count from 1' : ''}.`,
        )) {
        const other = byColumn.get(column) ?? role;
        // A range of features may have exceptions.
        if (other !== role && other !== 'feature') refuse(`${quote(names[column])} already has the role ${other}.`);
        byColumn.set(column, role);
      }
    }
    settled.add(role);
  };
  for (const key of Object.keys(ROLES) as (keyof typeof ROLES)[]) {
    // The first column is meant, even if pandas or a vocabulary has called another one "1".
    const given = key === 'id' && String(options.id) === '1' ? 1 : options[key];
    if (given !== undefined) choose(columnOptions[key].flag, ROLES[key], [given].flat());
  }
  const positions = options.labelIndices?.map((index) => index + 1);
  if (positions) choose(columnOptions.labelIndices.flag, 'class', positions);
  return { byColumn, settled };
}

function select(selector: Selector, names: readonly string[]): number[] | undefined {
  const text = String(selector).trim();
  // A table of term counts may well have a column called none.
  if (text === 'none') return [];
  if (typeof selector === 'string') {
    if (names.includes(text)) return [names.indexOf(text)];
    const folded = text.normalize().toLowerCase();
    const alike = names.flatMap((name, column) => (name.normalize().toLowerCase() === folded ? [column] : []));
    if (alike.length === 1) return alike;
    if (folded === 'none') return [];
  }
  const range = /^(\d+)(?:-(\d*))?$/.exec(text);
  if (!range) return undefined;
  const first = Number(range[1]);
  const last = range.at(2) === '' ? names.length : Number(range.at(2) ?? first);
  if (first < 1 || last < first || last > names.length) return undefined;
  return Array.from({ length: last - first + 1 }, (_, step) => first - 1 + step);
}
