import { isMissing, isNumber } from './numbers.js';
import { textOf, type Cell, type Table } from './table.js';

const SAMPLE = { leastRows: 12, mostRows: 1000, cells: 10_000 };

/** What a column holds, judged by its first cells that are not missing. */
export interface Profile {
  readonly kind: 'numbers' | 'strings' | 'empty';
  readonly values: readonly string[];
}

/** Looks at the first rows, and further on for columns that are empty there. `undefined` if there is no row. */
export async function profileColumns(table: Table): Promise<Profile[] | undefined> {
  const wanted = Math.max(SAMPLE.leastRows, Math.min(SAMPLE.mostRows, Math.ceil(SAMPLE.cells / table.width)));
  const samples = Array.from({ length: table.width }, (): string[] => []);
  let open = samples.map((_, column) => column);
  let rows = 0;
  for await (const run of table.rows()) {
    for (const { cells } of run) {
      for (const column of open) if (samples[column].length < wanted) addCell(samples[column], cells[column]);
      if (++rows % wanted === 0) open = open.filter((column) => samples[column].length < SAMPLE.leastRows / 4);
      if (open.length === 0) break;
    }
    if (open.length === 0) break;
  }
  return rows === 0 ? undefined : samples.map((values) => ({ kind: kindOf(values), values }));
}

function addCell(sample: string[], cell: Cell): void {
  const text = textOf(cell).trim();
  if (!isMissing(text)) sample.push(text);
}

/** Half is enough for numbers: a few mistyped cells must be reported, not turn the column into labels. */
export function kindOf(values: readonly string[]): Profile['kind'] {
  if (values.length === 0) return 'empty';
  return shareOf(values, isNumber) >= 0.5 ? 'numbers' : 'strings';
}

export function shareOf<T>(values: readonly T[], test: (value: T) => boolean): number {
  return values.length === 0 ? 0 : values.filter(test).length / values.length;
}

export function distinctShare({ values }: Profile): number {
  return new Set(values).size / Math.max(1, values.length);
}

export function meanWords({ values }: Profile): number {
  // Chinese, Japanese and Thai are written without spaces: two characters count as a word.
  const word = /[\u0e00-\u0e7f\u3040-\u30ff\u4e00-\u9fff]{1,2}|\p{L}[^\s\u0e00-\u0e7f\u3040-\u30ff\u4e00-\u9fff]*/gu;
  const words = values.reduce((sum, value) => sum + (value.slice(0, 1000).match(word)?.length ?? 0), 0);
  return words / Math.max(1, values.length);
}

const DATE = /^(\d{1,4}[-/.]\d{1,2}([-/.]\d{1,4}|$)|\d{1,2}:\d\d|(\d{1,2}[ -])?\p{L}{3,9}\.?[ -](\d{1,2},? )?\d{4}\b)/u;
const COMPACT_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?$/;

export function holdsDates({ kind, values }: Profile, name: string): boolean {
  if (kind === 'strings') return shareOf(values, (value) => DATE.test(value)) > 0.5;
  if (kind === 'empty') return false;
  if (/(^|[^a-z])(date|datetime|timestamp|born|dob|birthday|birthdate|created|updated)([^a-z]|$)/i.test(name))
    return values.every((value) => /^\d{5}/.test(value));
  return values.every((value) => COMPACT_DATE.test(value));
}

/** Postal codes and the like: digits of one length, some with zeros in front. */
export function holdsCodes({ values }: Profile): boolean {
  return (
    values.some((value) => /^0\d{3,}$/.test(value)) &&
    values.every((value) => value.length === values[0].length && /^\d+$/.test(value))
  );
}

/** Text such as "12%", "$3.50" or "4 kg". */
export function holdsQuantities({ values }: Profile): boolean {
  const quantity = /^[(+-]?(\p{Sc} ?-?[\d.,]+|\d[\d., ]*\s?(%|\p{Sc})|\d[\d.,]* \p{L}{1,3})\)?$/u;
  return shareOf(values, (value) => value.length < 40 && quantity.test(value)) > 0.5;
}

const TRUTHS = new Map([
  ['true', 1],
  ['false', 0],
]);

/** 1 for true and 0 for false, in any letter case. */
export const truthOf = (text: string): number | undefined => TRUTHS.get(text.trim().toLowerCase());

/** As for numbers, a few mistyped cells must be reported. */
export function holdsTruths({ kind, values }: Profile): boolean {
  return kind === 'strings' && shareOf(values, (value) => truthOf(value) !== undefined) > 0.5;
}

export function isCounter({ values }: Profile): boolean {
  const first = Number(values[0]);
  return values.length >= 5 && Number.isInteger(first) && values.every((value, row) => Number(value) === first + row);
}
