import {
  inputError,
  isList,
  quote,
  sharedFloat64,
  type ColumnRole,
  type DenseColumn,
  type TextColumn,
} from '@kdd/core';
import { describe, isMissing, isObject, rowError, toNumber, type CopiedData } from './memory-data.js';

type Row = Readonly<Record<string, unknown>>;

interface Field {
  readonly name: string;
  readonly role: ColumnRole;
  /** The length of a field that holds an array of numbers, such as an embedding. */
  readonly length?: number;
}

/** Copies plain objects. `textField` holds documents; without it, `text` does if there is no number field. */
export function copyObjects(given: readonly unknown[], textField?: string): CopiedData {
  const rows = Array.from(given, (row, at) => {
    if (isObject(row)) return row;
    throw rowError(at, `is ${describe(row)}, but the first row is an object`, 'Give every row in the same form.');
  });
  const fields = fieldsOf(rows, textField);
  const withRole = (role: ColumnRole): Field[] => fields.filter((field) => field.role === role);
  const cells = ({ name }: Field): string[] => rows.map((row) => toText(valueOf(row, name)));
  const documents = withRole('text').at(0);
  return {
    data: documents ? copyDocuments(rows, documents.name) : copyFeatures(rows, withRole('feature')),
    ids: withRole('id').map(cells).at(0),
    classLabels: withRole('class').map(cells).at(0),
    labels: withRole('label').map((field) => ({ name: field.name, values: cells(field) })),
    columns: fields.map(({ name, role }) => ({ name, role })),
  };
}

const valueOf = (row: Row, name: string): unknown => (Object.hasOwn(row, name) ? row[name] : undefined);

const isNumeric = (value: unknown): boolean =>
  typeof value === 'number' || typeof value === 'bigint' || (isList(value) && typeof value[0] === 'number');

function fieldsOf(rows: readonly Row[], textField: string | undefined): Field[] {
  // One number makes a field numeric, so that a mistyped cell is reported and does not hide a feature.
  const samples = new Map<string, unknown>();
  for (const row of rows) {
    for (const name of Object.keys(row)) if (!isNumeric(samples.get(name))) samples.set(name, row[name]);
  }
  if (textField !== undefined && !samples.has(textField)) {
    throw inputError(`No row has the field ${quote(textField)}.`, { remedy: 'Check the textField option.' });
  }
  const classField = samples.has('class') ? 'class' : 'label';
  const isFeature = (name: string): boolean => name !== 'id' && name !== classField && isNumeric(samples.get(name));
  const documents = textField ?? (samples.has('text') && ![...samples.keys()].some(isFeature) ? 'text' : undefined);
  return Array.from(samples, ([name, sample]): Field => {
    if (name === documents) return { name, role: 'text' };
    if (name === 'id') return { name, role: 'id' };
    if (name === classField) return { name, role: 'class' };
    if (documents !== undefined || !isFeature(name)) return { name, role: 'label' };
    return { name, role: 'feature', length: isList(sample) ? sample.length : undefined };
  });
}

function copyFeatures(rows: readonly Row[], fields: readonly Field[]): DenseColumn {
  const featureNames = fields.flatMap(({ name, length }) =>
    length === undefined ? name : Array.from({ length }, (_, at) => `${name}[${at}]`),
  );
  const values = sharedFloat64(rows.length * featureNames.length);
  let next = 0;
  rows.forEach((object, row) => {
    for (const { name, length } of fields) {
      const value = valueOf(object, name);
      if (length === undefined) values[next++] = toNumber(value, row, name);
      else if (isList(value) && value.length === length) {
        for (let at = 0; at < length; at++) values[next++] = toNumber(value[at], row, name);
      } else throw rowError(row, `has no array of ${length} numbers in ${quote(name)}`, 'Give every row one.');
    }
  });
  return { type: 'dense', size: rows.length, dimensions: featureNames.length, featureNames, values };
}

function copyDocuments(rows: readonly Row[], name: string): TextColumn {
  const values = rows.map((object, row) => {
    const value = valueOf(object, name) ?? '';
    if (typeof value === 'string') return value;
    throw rowError(row, `has ${describe(value)} in ${quote(name)}, where text belongs`, 'Convert it to a string.');
  });
  return { type: 'documents', size: values.length, values };
}

/** An id or label as text; a missing one is empty. */
export function toText(value: unknown): string {
  if (isMissing(value)) return '';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString();
  if (isList(value)) return Array.from(value, toText).join(' ');
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof value) ? (value as string | number).toString() : '';
}
