import { inputError } from '@kdd/core';
import { isRecord } from '../nested/shape.js';

type JsonObject = Readonly<Record<string, unknown>>;

/** Whether the keys of an object name its rows or its columns. */
export type Orientation = 'rows' | 'columns';

const isCounted = (keys: readonly string[]): boolean => keys.every((key) => /^\d+$/.test(key));

/** The records of an object that holds a list or object under each key, as pandas writes them. Another is one record. */
export function keyedRecords(document: JsonObject, file: string, chosen?: Orientation): JsonObject[] {
  const entries = Object.entries(document);
  const parts = entries.flatMap(([key, part]) => (typeof part === 'object' && part ? [{ key, part }] : []));
  if (parts.length === 0 || parts.length < entries.length) return [document];
  const orientation =
    chosen ??
    evidentOrientation(
      parts.map(({ part }) => part),
      Object.keys(document),
    );
  if (!orientation) {
    throw inputError('The JSON is one object, whose keys may name either the rows or the columns.', {
      place: { file },
      remedy: 'Give -json.keys rows or -json.keys columns.',
    });
  }
  if (orientation === 'rows') {
    return parts.map(({ key, part }) => (isRecord(part) ? { id: key, ...part } : { id: key, vector: part }));
  }
  const rows = new Map<string, [string, unknown][]>();
  for (const { key, part } of parts) {
    for (const [row, cell] of Object.entries(part)) {
      const cells = rows.get(row) ?? (isRecord(part) && !Object.hasOwn(document, 'id') ? [['id', row]] : []);
      cells.push([key, cell]);
      rows.set(row, cells);
    }
  }
  return [...rows.values()].map((cells) => Object.fromEntries(cells));
}

/** Rows are often counted, and a column holds one type. */
function evidentOrientation(parts: readonly object[], keys: readonly string[]): Orientation | undefined {
  const innerAreCounted = parts.every((part) => isRecord(part) && isCounted(Object.keys(part)));
  if (innerAreCounted !== isCounted(keys)) return innerAreCounted ? 'columns' : 'rows';
  const types = parts.map(
    (part) => new Set(Object.values(part).flatMap((cell: unknown) => (cell === null ? [] : [typeof cell]))),
  );
  if (types.every(({ size }) => size > 1)) return 'rows';
  const isMixed = new Set(types.flatMap((each) => [...each])).size > 1;
  return isMixed && types.every(({ size }) => size <= 1) ? 'columns' : undefined;
}
