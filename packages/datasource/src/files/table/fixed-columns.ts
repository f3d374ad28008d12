import { featureNamesOf, isVectorColumn, KddError, quote, type Bundle, type ColumnRole } from '@kdd/core';
import { pickFeatures } from '../../filters/features.js';
import { choosesColumns, chosenRoles, type ColumnOptions } from './column-options.js';

interface FixedColumn {
  readonly name: string;
  readonly role: ColumnRole;
  readonly values?: readonly string[];
}

/**
 * Applies the `-columns` options to input that is no table. Its columns are the id, the class, and the features or the
 * text. Features can be left out, and the id and the class can take each other's role or become labels.
 */
export function withChosenColumns(bundle: Bundle, options: ColumnOptions): Bundle {
  const { source, data } = bundle;
  if (source.columns || !choosesColumns(options)) return bundle;
  const columns = columnsOf(bundle);
  const names = columns.map(({ name }) => name);
  const { byColumn, settled } = chosenRoles({ ...options, labelIndices: undefined }, names, source.name);
  const chosen = columns.map((column, at): FixedColumn => {
    const fallback = column.values ? 'label' : 'ignored';
    const role = byColumn.get(at) ?? (settled.has(column.role) ? fallback : column.role);
    if (canBe(column, role)) return { ...column, role };
    throw refusal(`${quote(column.name)} cannot have the role ${role}`, bundle);
  });
  const having = (role: ColumnRole): FixedColumn[] => chosen.filter((column) => column.role === role);
  const valuesOf = (role: ColumnRole): readonly string[] | undefined => having(role).at(0)?.values;
  const classLabels = valuesOf('class');
  const labels = [
    ...having('label').map(({ name, values = [] }) => ({ name, values })),
    ...(source.labels ?? []).filter(({ inClass }) => !inClass || classLabels === source.classLabels),
  ];
  const relabelled = { ...bundle, source: { ...source, ids: valuesOf('id'), classLabels, labels } };
  if (!isVectorColumn(data) || having('feature').length === data.dimensions) return relabelled;
  const origins = chosen.slice(-data.dimensions).flatMap(({ role }, at) => (role === 'feature' ? [at] : []));
  if (origins.length === 0) throw refusal('no feature would be left', bundle);
  const featureNames = having('feature').map(({ name }) => name);
  return { ...relabelled, data: pickFeatures(data, origins, featureNames) };
}

function columnsOf({ source: { ids, classLabels, records }, data }: Bundle): FixedColumn[] {
  return [
    ...(ids ? [{ name: records?.header[0] ?? 'id', role: 'id' as const, values: ids }] : []),
    ...(classLabels ? [{ name: 'class', role: 'class' as const, values: classLabels }] : []),
    ...(isVectorColumn(data)
      ? featureNamesOf(data).map((name) => ({ name, role: 'feature' as const }))
      : [{ name: 'text', role: 'text' as const }]),
  ];
}

function canBe({ role: old, values }: FixedColumn, role: ColumnRole): boolean {
  if (values) return role !== 'feature' && role !== 'text';
  return role === old || (old === 'feature' && role === 'ignored');
}

function refusal(problem: string, { source }: Bundle): KddError {
  return new KddError('KDD_PARAMETER', `The input is no table (read as: ${source.format}), and ${problem}.`, {
    place: { file: source.name },
    remedy: 'Here the -columns options can only leave features out, and change the roles of the id and the class.',
  });
}
