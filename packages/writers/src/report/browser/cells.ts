import type { Column, NumberColumn } from '../model.js';
import { swatch } from './dom.js';

const formats = new Map<number | undefined, Intl.NumberFormat>();

export function formatValue(value: number, decimals?: number): string {
  const size = Math.abs(value);
  if (size === Infinity) return value > 0 ? '∞' : '-∞';
  if (size >= 1e15 || (size > 0 && size < 1e-5 && decimals === undefined)) return value.toExponential(3);
  const digits = { minimumFractionDigits: decimals ?? 0, maximumFractionDigits: decimals ?? 12 };
  const format = formats.get(decimals) ?? new Intl.NumberFormat('en-US', { ...digits, useGrouping: 'min2' });
  formats.set(decimals, format);
  return format.format(value);
}

const MOST_PADDING = 6;

/** The column with as many decimals as the given rows need, so that their points line up. */
export function linedUp(column: Column, rows: readonly number[]): Column {
  if (column.type !== 'number' || column.decimals !== undefined) return column;
  const decimals = Math.max(0, ...rows.map((row) => cellText(column, row).split('.').at(1)?.length ?? 0));
  const isPlain = rows.every((row) => !cellText(column, row).includes('e'));
  return isPlain && decimals <= MOST_PADDING ? { ...column, decimals } : column;
}

/** NaN where a value is missing. */
export const numbersOf = ({ values }: NumberColumn): Float64Array =>
  new Float64Array(values.length).map((_, row) => Number(values[row] ?? NaN));

export function cellText(column: Column, row: number): string {
  if (column.type === 'text') return column.values[row];
  const value = column.values[row];
  if (column.type === 'number') return value === null ? '' : formatValue(Number(value), column.decimals);
  if (value !== null) return column.categories[Number(value)].label;
  return column.meaning === 'cluster' ? 'left out' : '';
}

export function cellContent(column: Column, row: number): (Node | string)[] {
  const cluster =
    column.type === 'category' && column.meaning === 'cluster' && column.categories[column.values[row] ?? -1];
  return [...(cluster ? [swatch(cluster.mark)] : []), cellText(column, row)];
}
