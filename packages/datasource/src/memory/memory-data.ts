import { inputError, isList, quote, type Column, type KddError, type NumberVector, type Source } from '@kdd/core';

/** Rows in one array, one after the other. */
export interface FlatRows {
  readonly values: ArrayLike<number>;
  readonly dimensions: number;
}

/**
 * Data that a program holds: rows as arrays, typed arrays or vectors; plain objects; strings; one flat array; or a
 * column. Of an object, number fields are features, `id` is the id, `class` or `label` the class, the rest labels.
 */
export type MemoryData =
  readonly (ArrayLike<number> | NumberVector)[] | readonly string[] | readonly object[] | FlatRows | Column;

/** A copy of a program's data, with what it says about its rows. */
export interface CopiedData extends Pick<Source, 'ids' | 'classLabels' | 'labels' | 'columns'> {
  readonly data: Column;
}

export function rowError(row: number, problem: string, remedy: string): KddError {
  return inputError(`Row ${row + 1} (index ${row}) ${problem}.`, { remedy });
}

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !isList(value);
}

export const isMissing = (value: unknown): value is null | undefined => value === null || value === undefined;

/** A feature's value. A missing one is NaN, which a cleaning filter may still remove. */
export function toNumber(value: unknown, row: number, feature: number | string): number {
  if (typeof value === 'number') return value;
  if (isMissing(value)) return NaN;
  if (typeof value === 'bigint' || typeof value === 'boolean') return Number(value);
  const where = typeof feature === 'number' ? `at index ${feature}` : `in ${quote(feature)}`;
  throw rowError(row, `has ${describe(value)} ${where}, where a number belongs`, 'Convert it to a number.');
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (typeof value === 'number') return `the number ${value}`;
  if (isMissing(value)) return String(value);
  return isList(value) ? 'an array' : typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}
