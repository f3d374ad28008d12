import { createBundle, inputError, quote, type Bundle, type ColumnRole, type Place } from '@kdd/core';
import { checkLimit } from '../../limits.js';
import { MOST_REPEATED } from '../../sparse/sparse-records.js';
import { plainNumber } from '../../table/numbers.js';
import { noRows } from '../../table/read-table.js';
import { distinctNames, textOf } from '../../table/table.js';
import { packedIfSmall, SparseRows } from '../sparse-rows.js';
import type { Attribute } from './header.js';
import { instancesOf, rowsOf, type ArffFile } from './instances.js';

const OFF_AND_ON = ['0 1', 'f t', 'false true'];

/** Puts the value of one attribute into a sparse row. */
type Encoder = (value: string | null, row: Map<number, number>, place: Place) => void;

/** The value that means "present", if the attribute says no more than that. */
export function presentValue({ values }: Attribute): string | undefined {
  if (!values || values.size > 2) return undefined;
  const sorted = [...values].sort();
  return values.size === 1 || OFF_AND_ON.includes(sorted.join(' ').toLowerCase()) ? sorted.at(-1) : undefined;
}

/** Reads the attributes whose role is `feature` into sparse rows: as numbers, or their values as items. */
export async function readSparse(file: ArffFile, roles: readonly ColumnRole[], asItems: boolean): Promise<Bundle> {
  const { attributes, input } = file;
  const names = distinctNames(attributes.map(({ name }) => name));
  const features: string[] = [];
  const encoders = attributes.map((attribute, at) =>
    roles[at] === 'feature' ? (asItems ? itemEncoder : numberEncoder)(attribute, features) : undefined,
  );
  const texts = roles.map((role): string[] | undefined => (/feature|ignored/.test(role) ? undefined : []));
  const implied = attributes.flatMap(({ omitted }, at) => {
    const row = new Map<number, number>();
    if (asItems) encoders[at]?.(omitted, row, { file: input.name });
    return texts[at] || (asItems ? row.size > 0 : encoders[at] && omitted !== '0') ? [at] : [];
  });
  const rows = new SparseRows();
  for await (const run of instancesOf(file)) {
    for (const { line, values, indexes } of run) {
      const place = { file: input.name, line };
      checkLimit('values', rows.lines.length * implied.length, place);
      const put = (at: number, value: string | null): void => {
        encoders[at]?.(value, rows.row, place);
        texts[at]?.push(value ?? '');
      };
      values.forEach((value, at) => put(indexes ? indexes[at] : at, value));
      const given = indexes && implied.length > 0 ? new Set(indexes) : undefined;
      if (given) for (const at of implied) if (!given.has(at)) put(at, attributes[at].omitted);
      rows.endRow(place);
    }
  }
  if (rows.lines.length === 0) throw noRows(input.name);
  const joined = (role: ColumnRole): string[] | undefined => {
    const columns = texts.flatMap((cells, at) => (cells && roles[at] === role ? [cells] : []));
    return columns.at(0)?.map((_, row) => columns.flatMap((cells) => cells[row] || []).join(' '));
  };
  async function* read(): AsyncGenerator<string[][]> {
    for await (const run of rowsOf(file)) yield run.map(({ cells }) => cells.map(textOf));
  }
  const data = rows.finish(features.length, distinctNames(features));
  return createBundle(asItems ? packedIfSmall(data) : data, {
    name: input.name,
    format: asItems ? 'ARFF, as transactions' : 'sparse ARFF',
    ids: joined('id'),
    classLabels: joined('class'),
    labels: texts.flatMap((values, at) => (values && roles[at] !== 'id' ? [{ name: names[at], values }] : [])),
    lines: rows.lines.finish(),
    columns: names.map((name, at) => ({ name, role: roles[at] })),
    records: names.length <= MOST_REPEATED ? { header: names, read } : undefined,
  });
}

function numberEncoder({ name }: Attribute, features: string[]): Encoder {
  const feature = features.push(name) - 1;
  return (text, row, place) => {
    const value = text === null || /^nan$/i.test(text) ? NaN : plainNumber(text);
    if (value === undefined) {
      throw inputError(`${quote(text ?? '')} is not a number, but the attribute is read as a feature.`, {
        place: { ...place, column: name },
        remedy: 'Correct the value, or make the attribute a label with -columns.labels.',
      });
    }
    row.set(feature, value);
  };
}

function itemEncoder(attribute: Attribute, features: string[]): Encoder {
  const { name, values } = attribute;
  const present = presentValue(attribute);
  const items = new Map<string | null, number>(
    present === undefined
      ? [...(values ?? [])].map((value) => [value, features.push(`${name}=${value}`) - 1])
      : [[present, features.push(name) - 1]],
  );
  return (value, row) => {
    const item = items.get(value);
    if (item !== undefined) row.set(item, 1);
  };
}
