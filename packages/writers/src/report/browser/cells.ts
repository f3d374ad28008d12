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

/** For each of the rows, the room to leave after its number, in digits, so that the decimal points line up. */
export function paddingOf(column: Column, rows: readonly number[]): number[] {
  const tails = rows.map((row) => (column.type === 'number' ? /\.\d+$/.exec(cellText(column, row)) : null));
  // The point is half as wide as a digit.
  const widths = tails.map((tail) => (tail ? tail[0].length - 0.5 : 0));
  return widths.map((width) => Math.max(...widths) - width);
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
