import { formatCount, printable } from '@kdd/core';

/** A number for reading: whole ones in full, others to five significant digits. */
export function formatNumber(value: number): string {
  if (Math.abs(value) >= 1e15 || !Number.isFinite(value)) return value.toPrecision(5);
  if (Number.isInteger(value) || Math.abs(value) >= 1e4) return formatCount(Math.round(value));
  return String(Number(value.toPrecision(5)));
}

export function formatShare(part: number, whole: number): string {
  const percent = (100 * part) / whole;
  return percent > 0 && percent < 1 ? '<1%' : `${Math.round(percent)}%`;
}

const LONGEST_NAME = 48;

/** A user's text, safe for a terminal and short enough for a line. */
export function formatName(text: string): string {
  return printable(text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME - 1)}…` : text);
}

/** Lines with the cells in columns; those that hold only numbers below their first row are flush right. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const columns = (rows.at(0) ?? []).map((_, column) => ({
    width: rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
    numeric:
      rows.length > 1 && rows.slice(1).every((row) => /^(?:[<+-]?[\d.,e+-]*%?|-?Infinity|NaN)[* ]?$/.test(row[column])),
  }));
  const pad = (cell: string, column: number): string =>
    columns[column].numeric ? cell.padStart(columns[column].width) : cell.padEnd(columns[column].width);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

export const indent = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);
