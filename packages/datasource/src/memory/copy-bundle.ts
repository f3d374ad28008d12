import {
  createBundle,
  inputError,
  isKddError,
  isList,
  isVectorColumn,
  KddError,
  plural,
  quote,
  vectorAt,
  type Bundle,
  type Column,
  type TextColumn,
} from '@kdd/core';
import { copyObjects, toText } from './copy-objects.js';
import { copyFlatRows, copyVectors, isNumberVector } from './copy-vectors.js';
import { describe, isObject, rowError, type CopiedData, type FlatRows, type MemoryData } from './memory-data.js';

/** Data with what is known about its rows and features. */
export interface MemoryBatch {
  readonly data: MemoryData;
  /** One id per row. */
  readonly ids?: ArrayLike<string | number>;
  /** The true class of each row. */
  readonly labels?: ArrayLike<string | number>;
  readonly featureNames?: readonly string[];
}

/** How to take text. */
interface Reading {
  readonly strings: boolean;
  readonly textField?: string;
}

/** Checks a program's data and copies it into a bundle. */
export function copyBundle(name: string, batch: MemoryBatch, reading: Reading): Bundle {
  try {
    const { data, ...source } = copyData(batch.data, reading);
    return createBundle(batch.featureNames ? withNames(data, batch.featureNames) : data, {
      ...source,
      name,
      format: 'in memory',
      ids: perRow('ids', batch.ids, data) ?? source.ids,
      classLabels: perRow('labels', batch.labels, data) ?? source.classLabels,
    });
  } catch (error) {
    if (!isKddError(error)) throw error;
    throw new KddError(error.code, error.problem, { place: { file: name }, remedy: error.remedy });
  }
}

function copyData(data: unknown, { strings, textField }: Reading): CopiedData {
  if (Array.isArray(data)) {
    const rows: readonly unknown[] = data;
    if (rows.length === 0 || typeof rows[0] === 'string') {
      return { data: copyText(rows, strings ? 'strings' : 'documents') };
    }
    if (!isObject(rows[0]) || isNumberVector(rows[0])) return { data: copyVectors(Array.from(rows)) };
    const copied = copyObjects(rows, textField);
    return strings && copied.data.type === 'documents'
      ? { ...copied, data: { ...copied.data, type: 'strings' } }
      : copied;
  }
  if (data instanceof Promise) throw inputError('The data is a promise.', { remedy: 'Put await before it.' });
  if (isObject(data) && 'type' in data && 'size' in data) return { data: copyColumn(data as unknown as Column) };
  if (isObject(data) && isList(data.values) && 'dimensions' in data) {
    return { data: copyFlatRows(data as unknown as FlatRows) };
  }
  throw inputError(`The data is ${isList(data) ? 'one flat array' : describe(data)}, not a list of rows.`, {
    remedy: 'Give an array of rows, objects or strings, or { values, dimensions }.',
  });
}

function copyText(rows: readonly unknown[], type: TextColumn['type']): TextColumn {
  const values = Array.from(rows, (value, row) => {
    if (typeof value === 'string') return value;
    throw rowError(row, `is ${describe(value)}, not text`, 'Give every row in the same form.');
  });
  return { type, size: values.length, values };
}

function copyColumn(column: Column): Column {
  if (!isVectorColumn(column)) return copyText(column.values, column.type);
  const copy =
    column.type === 'dense'
      ? copyFlatRows(column)
      : copyVectors(Array.from({ length: column.size }, (_, id) => vectorAt(column, id)));
  return column.featureNames && column.size > 0 ? withNames(copy, column.featureNames) : copy;
}

function withNames(data: Column, names: readonly string[]): Column {
  if (data.size === 0) return data;
  const remedy = 'Give each feature one name of its own.';
  if (!isVectorColumn(data) || names.length !== data.dimensions) {
    const actual = isVectorColumn(data) ? `have ${plural(data.dimensions, 'feature')}` : 'are text';
    throw inputError(`featureNames has ${plural(names.length, 'name')}, but the rows ${actual}.`, { remedy });
  }
  const seen = new Set<string>();
  for (const name of Array.from(names, toText)) {
    if (seen.has(name)) throw inputError(`featureNames has ${quote(name)} twice.`, { remedy });
    seen.add(name);
  }
  return { ...data, featureNames: [...seen] };
}

function perRow(option: string, values: ArrayLike<unknown> | undefined, { size }: Column): string[] | undefined {
  if (values === undefined || values.length === size) return values && Array.from(values, toText);
  throw inputError(`${option} has ${plural(values.length, 'entry', 'entries')} for ${plural(size, 'row')}.`, {
    remedy: 'Give one for each row.',
  });
}
