import {
  countDistinct,
  featureNamesOf,
  isVectorColumn,
  otherLabels,
  vectorAt,
  type Bundle,
  type ColumnRole,
  type RunContext,
  type VectorColumn,
} from '@kdd/core';
import type { Connection } from './connection.js';

/** What one column of the input holds. */
export interface ColumnProfile {
  readonly name: string;
  readonly role: ColumnRole;
  /** Absent for a column that is not read. */
  readonly missing?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly distinct?: number;
}

/** How an input was read, before any filter. */
export interface Inspection {
  readonly name: string;
  readonly format: string;
  readonly storage: Bundle['data']['type'];
  readonly rows: number;
  readonly dimensions: number;
  readonly missingCells: number;
  /** Rows whose features, or text, repeat an earlier row's. */
  readonly duplicateRows: number;
  readonly columns: readonly ColumnProfile[];
}

/** Reads each of a connection's inputs as it is, also one that a run would refuse for missing cells or features. */
export async function* inspectInputs(connection: Connection, context: RunContext): AsyncGenerator<Inspection> {
  const dataset = await connection.open({ ...context, expecting: { keepsMissing: true, anyColumns: true } });
  for await (const bundle of dataset.bundles()) yield inspect(bundle);
}

function inspect({ source, data }: Bundle): Inspection {
  const features = isVectorColumn(data) ? featureProfiles(data) : [];
  return {
    name: source.name,
    format: source.format,
    storage: data.type,
    rows: source.rowCount,
    dimensions: features.length,
    missingCells: features.reduce((total, { missing = 0 }) => total + missing, 0),
    duplicateRows: isVectorColumn(data)
      ? features.length > 0
        ? data.size - countDistinct(data)
        : 0
      : data.size - new Set(data.values).size,
    columns: columnProfiles({ source, data }, features),
  };
}

/** The input's columns in their order, and then what it has besides, such as the name of each row's file. */
function columnProfiles({ source, data }: Pick<Bundle, 'source' | 'data'>, features: ColumnProfile[]): ColumnProfile[] {
  const { columns, labels = [], ids, classLabels } = source;
  const texts = isVectorColumn(data) ? undefined : data.values;
  const others = otherLabels(source)
    .filter(({ name }) => !columns?.some((column) => column.name === name))
    .flatMap(({ name, values }) => textProfile(name, 'label', values));
  if (!columns) {
    const id = textProfile(source.records?.header[0] ?? 'id', 'id', ids);
    return [
      ...id,
      ...features,
      ...textProfile('text', 'text', texts),
      ...textProfile('class', 'class', classLabels),
      ...others,
    ];
  }
  const countOf = (role: ColumnRole): number => columns.filter((column) => column.role === role).length;
  // A nominal attribute that is read as items gives several features.
  const areColumnsFeatures = countOf('feature') === features.length;
  const whole = new Map(Object.entries({ id: ids, class: classLabels, text: texts }));
  const cells = new Map(labels.map(({ name, values }) => [name, values]));
  let feature = 0;
  const listed = columns.map(({ name, role }): ColumnProfile => {
    if (role === 'feature' && areColumnsFeatures) return { ...features[feature++], name };
    const values = cells.get(name) ?? (whole.has(role) && countOf(role) === 1 ? whole.get(role) : undefined);
    return textProfile(name, role, values).at(0) ?? { name, role };
  });
  return [
    ...listed.filter(({ role }) => areColumnsFeatures || role !== 'feature'),
    ...features.slice(feature),
    ...others,
  ];
}

function textProfile(name: string, role: ColumnRole, values?: readonly string[]): ColumnProfile[] {
  const present = values?.filter((value) => value.trim() !== '');
  return values && present
    ? [{ name, role, missing: values.length - present.length, distinct: new Set(present).size }]
    : [];
}

function featureProfiles(data: VectorColumn): ColumnProfile[] {
  const minimum = new Float64Array(data.dimensions).fill(Infinity);
  const maximum = new Float64Array(data.dimensions).fill(-Infinity);
  const missing = new Uint32Array(data.dimensions);
  const nonZeros = new Uint32Array(data.dimensions);
  const include = (feature: number, value: number): void => {
    nonZeros[feature]++;
    if (Number.isNaN(value)) missing[feature]++;
    if (value < minimum[feature]) minimum[feature] = value;
    if (value > maximum[feature]) maximum[feature] = value;
  };
  for (let id = 0; id < data.size; id++) vectorAt(data, id).forEachNonZero(include);
  return featureNamesOf(data).map((name, feature) => {
    if (nonZeros[feature] < data.size) include(feature, 0);
    const range = missing[feature] < data.size && { minimum: minimum[feature], maximum: maximum[feature] };
    return { name, role: 'feature', missing: missing[feature], ...range };
  });
}
