import { KddError, listSome, quote, type ColumnRole, type LabelColumn, type Source } from '@kdd/core';
import { didYouMean } from '@kdd/parameters';

/** The columns that ELKI would call labels, in the input's order: labels, the class, and ids that are not numbers. */
export function labelColumnsOf({ columns, labels = [], classLabels, ids, lines }: Source): readonly LabelColumn[] {
  if (!columns && (labels.length > 0 || !classLabels)) return labels;
  if (!columns) return (lines && splitLabels(classLabels ?? [])) ?? [{ name: 'class', values: classLabels ?? [] }];
  const textIds = ids?.some((id) => Number.isNaN(Number(id))) ? ids : undefined;
  const byName = new Map(labels.map(({ name, values }) => [name, values]));
  return columns.flatMap(({ name, role }) => {
    const values = byName.get(name) ?? (role === 'class' ? classLabels : role === 'id' ? textIds : undefined);
    return values ? { name, values } : [];
  });
}

/** ELKI's line formats join a row's labels by spaces. Where every row has as many, they make columns. */
function splitLabels(joined: readonly string[]): LabelColumn[] | undefined {
  const rows = joined.map((label) => label.split(' '));
  if (rows.length === 0 || rows[0].length < 2 || rows.some(({ length }) => length !== rows[0].length)) return undefined;
  return rows[0].map((_, at) => ({ name: `label ${at}`, values: rows.map((labels) => labels[at]) }));
}

export interface RelabelledSource extends Source {
  /** Columns that a filter made the class or the id. As in ELKI, later filters no longer count them as labels. */
  readonly claimed?: readonly string[];
}

export function unclaimedLabelsOf(source: RelabelledSource): LabelColumn[] {
  return labelColumnsOf(source).filter(({ name }) => !source.claimed?.includes(name));
}

/** A label column by name, or by its position from 0; a negative one counts from the end. */
export function findLabelColumn(source: Source, wanted: string | number, flag: string): LabelColumn {
  const columns = typeof wanted === 'number' ? unclaimedLabelsOf(source) : labelColumnsOf(source);
  const found = typeof wanted === 'number' ? columns.at(wanted) : columns.find(({ name }) => name === wanted);
  if (found) return found;
  const names = columns.map(({ name }) => name);
  const shown = typeof wanted === 'number' ? `${wanted}.` : `${quote(wanted)}.${didYouMean(wanted, names)}`;
  throw new KddError('KDD_PARAMETER', `-${flag}: there is no label column ${shown}`, {
    place: { file: source.name },
    remedy:
      names.length > 0
        ? `The label columns, from 0, are ${listSome(
            names.map((name) => quote(name)),
            12,
          )}.`
        : 'No column was read as labels.',
  });
}

/** The source's list of columns, with new roles. */
export function withRoles(
  { columns }: Source,
  roleOf: (name: string, role: ColumnRole) => ColumnRole,
): Source['columns'] {
  return columns?.map(({ name, role }) => ({ name, role: roleOf(name, role) }));
}

export function hasRole({ columns = [] }: Source, name: string, role: ColumnRole): boolean {
  return columns.some((column) => column.name === name && column.role === role);
}
