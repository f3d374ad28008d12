import type { Column, TableFigure } from '../model.js';
import { cellText, numbersOf } from './cells.js';

/** All rows in the order asked for. Equal ones stay in the table's order, and missing values come last. */
export function sortedRows(columns: readonly Column[], sort: TableFigure['sort']): number[] {
  const rows = [...columns[0].values.keys()];
  if (!sort) return rows;
  const column = columns[sort.column];
  const sign = sort.descending ? -1 : 1;
  const keys = sortKeys(column);
  const known = rows.filter((row) => !Number.isNaN(keys[row]));
  known.sort((a, b) => (keys[a] === keys[b] ? 0 : keys[a] < keys[b] ? -sign : sign));
  return known.concat(rows.filter((row) => Number.isNaN(keys[row])));
}

function sortKeys(column: Column): Float64Array {
  if (column.type === 'number') return numbersOf(column);
  const texts = column.values.map((_, row) => (column.values[row] === null ? '' : cellText(column, row)));
  const distinct = [...new Set(texts)].filter(Boolean).sort(new Intl.Collator('en', { numeric: true }).compare);
  const ranks = new Map(distinct.map((text, rank) => [text, rank]));
  return Float64Array.from(texts, (text) => ranks.get(text) ?? NaN);
}

/** Whether a row holds every word: anywhere in a text or, if the word is a number, as the value of a cell. */
export function matcher(columns: readonly Column[], query: string): (row: number) => boolean {
  const tests = query
    .toLowerCase()
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => columns.map((column) => cellTest(column, word)));
  return (row) => tests.every((cells) => cells.some((holds) => holds(row)));
}

function cellTest(column: Column, word: string): (row: number) => boolean {
  if (column.type === 'text') return (row) => column.values[row].toLowerCase().includes(word);
  if (column.type === 'number') {
    const value = Number(word.replaceAll(',', ''));
    return (row) => column.values[row] === value;
  }
  const matches = column.categories.map(({ label }) => label.toLowerCase().includes(word));
  return (row) => matches[column.values[row] ?? -1] ?? false;
}
