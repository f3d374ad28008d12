import {
  countDistinct,
  featureNamesOf,
  isVectorColumn,
  otherLabels,
  vectorAt,
  type Bundle,
  type ColumnRole,
  type VectorColumn,
} from '@kdd/core';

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

export function inspect({ source, data }: Bundle): Inspection {
  const features = isVectorColumn(data) ? featureProfiles(data) : [];
  const nameFor = (role: ColumnRole): string => source.columns?.find((column) => column.role === role)?.name ?? role;
  const profiles = [
    ...textProfile(nameFor('id'), 'id', source.ids),
    ...(isVectorColumn(data) ? features : textProfile(nameFor('text'), 'text', data.values)),
    ...textProfile(nameFor('class'), 'class', source.classLabels),
    ...otherLabels(source).flatMap(({ name, values }) => textProfile(name, 'label', values)),
  ];
  const unlisted = new Map(profiles.map((profile) => [`${profile.role} ${profile.name}`, profile]));
  const listed = (source.columns ?? []).map((column) => {
    const key = `${column.role} ${column.name}`;
    const profile = unlisted.get(key) ?? column;
    unlisted.delete(key);
    return profile;
  });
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
    columns: [...listed, ...unlisted.values()],
  };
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
