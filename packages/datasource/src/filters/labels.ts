import { KddError, listSome, quote, type ColumnRole, type LabelColumn, type Source } from '@kdd/core';
import { didYouMean } from '@kdd/parameters';

/** The columns that ELKI would call labels, in the input's order: labels, the class, and ids that are not numbers. */
export function labelColumnsOf({ columns, labels = [], classLabels, ids }: Source): readonly LabelColumn[] {
  if (!columns && (labels.length > 0 || !classLabels)) return labels;
  if (!columns) return [{ name: 'class', values: classLabels ?? [] }];
  const textIds = ids?.some((id) => Number.isNaN(Number(id))) ? ids : undefined;
  const byName = new Map(labels.map(({ name, values }) => [name, values]));
  const listed = columns.flatMap(({ name, role }) => {
    const values = byName.get(name) ?? (role === 'class' ? classLabels : role === 'id' ? textIds : undefined);
    byName.delete(name);
    return values ? { name, values } : [];
  });
  return [...listed, ...labels.filter(({ name }) => byName.has(name))];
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
  const found = typeof wanted === 'number' ? columnAt(columns, wanted) : columns.find(({ name }) => name === wanted);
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

/** Lines may differ in their number of labels, so from the end each counts its own. */
function columnAt(columns: readonly LabelColumn[], position: number): LabelColumn | undefined {
  const column = columns.at(position);
  if (position >= 0 || !column?.inClass || !columns.some(({ values }) => values.includes(''))) return column;
  const labelsOf = (row: number): string[] => columns.flatMap(({ values }) => values[row] || []);
  return { name: `label ${position}`, values: column.values.map((_, row) => labelsOf(row).at(position) ?? '') };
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
