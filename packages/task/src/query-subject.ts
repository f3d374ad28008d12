import {
  createBundle,
  featureNamesOf,
  formatCount,
  inputError,
  isKddError,
  isVectorColumn,
  listSome,
  plural,
  quote,
  vectorAt,
  type Bundle,
  type Column,
  type RunContext,
} from '@kdd/core';
import type { DatabaseObject } from '@kdd/database';
import type { FilteredBundle } from '@kdd/datasource';

/** What a query is about, as a user names it. One of these is given. */
export interface QuerySubject {
  /** From 1. */
  readonly row?: number;
  readonly id?: string;
  readonly vector?: readonly number[];
  readonly text?: string;
}

/** The subject's id in the filtered data or, for what was typed in, the object that the same filters make of it. */
export async function resolveSubject(
  { row, id, vector, text }: QuerySubject,
  data: FilteredBundle & { readonly input: Bundle },
  context: RunContext,
): Promise<number | DatabaseObject> {
  if (row !== undefined) return objectOfRow(row - 1, data.bundle);
  if (id !== undefined) return objectOfRow(rowOfId(id, data.bundle), data.bundle);
  const typed = createBundle(typedColumn(vector ?? text ?? '', data.input), { name: 'the query', format: 'typed in' });
  const filtered = (await throughFilters(typed, data.fitted, context)).data;
  if (!isVectorColumn(filtered)) return filtered.values[0];
  if (text !== undefined && filtered.type === 'sparse' && filtered.offsets[1] === 0) {
    context.warn('The text has no term that has weight in the documents, so its neighbours mean nothing.');
  }
  return vectorAt(filtered, 0);
}

async function throughFilters(typed: Bundle, fitted: FilteredBundle['fitted'], context: RunContext): Promise<Bundle> {
  for (const step of fitted.filter(({ filter }) => !filter.selectsRows)) {
    typed = await step.apply(typed, context).catch((cause: unknown) => {
      if (!isKddError(cause) || cause.code !== 'KDD_INPUT') throw cause;
      const problem = `${step.filter.definition.name} cannot be applied to a typed-in query.`;
      throw inputError(problem, { remedy: 'Ask about a row of the input, with -row or -id.', cause });
    });
  }
  return typed;
}

function rowOfId(id: string, { source }: Bundle): number {
  const rows = source.ids?.flatMap((each, row) => (each === id ? [row] : [])) ?? [];
  if (rows.length === 1) return rows[0];
  const problem = source.ids
    ? `${plural(rows.length, 'row has', 'rows have')} the id ${quote(id)}.`
    : 'The rows have no ids.';
  throw inputError(problem, { place: { file: source.name }, remedy: 'Give the number of a row with -row.' });
}

function objectOfRow(row: number, { rows, source }: Bundle): number {
  const id = rows.indexOf(row);
  if (id >= 0) return id;
  const cause = row < source.rowCount ? 'was left out' : `is past the last, ${formatCount(source.rowCount)}`;
  throw inputError(`Row ${row + 1} ${cause}.`, { place: { file: source.name }, remedy: 'Choose another row.' });
}

function typedColumn(typed: readonly number[] | string, { data, source }: Bundle): Column {
  if (!isVectorColumn(data) && typeof typed === 'string') return { type: data.type, size: 1, values: [typed] };
  if (isVectorColumn(data) && typeof typed !== 'string' && typed.length === data.dimensions) {
    return {
      type: 'dense',
      size: 1,
      dimensions: data.dimensions,
      featureNames: data.featureNames,
      values: Float64Array.from(typed),
    };
  }
  const [holds, remedy] = isVectorColumn(data)
    ? [
        plural(data.dimensions, 'feature'),
        `Give -vector one value for each: ${listSome(featureNamesOf(data).map((name) => quote(name)))}.`,
      ]
    : ['text', 'Give the query with -text.'];
  throw inputError(`The query does not fit the rows, which have ${holds}.`, { place: { file: source.name }, remedy });
}
