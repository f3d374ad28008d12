import { isList, type Place } from '@kdd/core';
import { checkLimit } from '../../limits.js';
import { isMissing } from '../../table/numbers.js';
import type { Cell } from '../../table/table.js';

/** Objects that lie deeper stay whole, as text. */
const MOST_DEPTH = 8;

/** Says where a record is, by its line or else its row. */
export type RecordPlace = Place & { readonly row?: number };

/** How the lists of numbers at one path differ in length. */
export interface Raggedness {
  readonly place: RecordPlace;
  readonly length: number;
  readonly firstLength: number;
  /** The share of the lists that are not as long as the first. */
  readonly share: number;
}

/** A value that becomes one column, or one for each of its numbers. */
export interface Leaf {
  readonly name: string;
  readonly path: readonly string[];
  /** The length of a list of numbers. */
  readonly length?: number;
  /** Whether it is a list or object that is kept as JSON text. */
  readonly isOpaque?: boolean;
  readonly ragged?: Raggedness;
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !isList(value) && !(value instanceof Date);
}

/** Learns what the values at one path of many records look like. */
export class Shape {
  private readonly fields = new Map<string, Shape>();
  private scalars = 0;
  private firstScalar?: RecordPlace;
  private hasOthers = false;
  private objects = 0;
  private lists = 0;
  private length = 0;
  private oddLists = 0;
  private firstOdd?: { readonly place: RecordPlace; readonly length: number };

  constructor(
    private readonly depth = 0,
    private readonly tally = { columns: 0 },
  ) {}

  observe(value: unknown, place: RecordPlace): void {
    if (value === null || value === undefined) return;
    if (isList(value)) this.observeList(value, place);
    else if (!isRecord(value)) this.observeScalar(value, place);
    else if (this.depth === MOST_DEPTH) this.hasOthers = true;
    else {
      this.objects++;
      for (const key of Object.keys(value)) this.field(key, place).observe(value[key], place);
    }
  }

  leaves(name: string, path: readonly string[] = []): Leaf[] {
    const { fields, lists, length, scalars, firstScalar } = this;
    // A stray list or object among numbers is for the table to report.
    if (scalars > lists + this.objects) return [{ name, path }];
    if (this.hasOthers || (lists > 0 && fields.size > 0)) return [{ name, path, isOpaque: true }];
    const firstOdd = this.firstOdd ?? (firstScalar && lists > 0 ? { place: firstScalar, length: 1 } : undefined);
    if (firstOdd) {
      const ragged = { ...firstOdd, firstLength: length, share: (this.oddLists + scalars) / (lists + scalars) };
      return [{ name, path, isOpaque: true, ragged }];
    }
    if (fields.size === 0) return [{ name, path, length: lists > 0 ? length : undefined }];
    return [...fields].flatMap(([key, shape]) => shape.leaves(name ? `${name}.${key}` : key, [...path, key]));
  }

  private field(key: string, place: Place): Shape {
    let shape = this.fields.get(key);
    if (!shape) {
      checkLimit('columns', ++this.tally.columns, place);
      this.fields.set(key, (shape = new Shape(this.depth + 1, this.tally)));
    }
    return shape;
  }

  private observeScalar(value: unknown, place: RecordPlace): void {
    if (typeof value === 'string' && isMissing(value)) return;
    this.scalars++;
    this.firstScalar ??= place;
  }

  private observeList(list: ArrayLike<unknown>, place: RecordPlace): void {
    if (list.length === 0 || this.hasOthers) return;
    let others = 0;
    for (let at = 0; at < list.length; at++) {
      const entry = list[at];
      if (typeof entry !== 'number' && typeof entry !== 'bigint' && entry !== null && entry !== undefined) others++;
    }
    // A stray entry in a list of numbers is for the table to report.
    if (2 * others >= list.length) this.hasOthers = true;
    else if (this.lists++ === 0) checkLimit('columns', (this.tally.columns += this.length = list.length), place);
    else if (list.length !== this.length) {
      this.oddLists++;
      this.firstOdd ??= { place, length: list.length };
    }
  }
}

/** Adds the cells of one record to a row. */
export function appendCells(cells: Cell[], record: unknown, leaves: readonly Leaf[]): void {
  for (const { path, length } of leaves) {
    let value = record;
    for (const key of path) value = isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined;
    if (length === undefined) cells.push(cellOf(value));
    else {
      const list = isList(value) ? value : [];
      for (let at = 0; at < length; at++) cells.push(cellOf(list[at]));
    }
  }
}

export function cellOf(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string' || typeof value === 'boolean') return value;
  // Long whole numbers are mostly ids, whose last digits matter.
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value === null || value === undefined) return null;
  if (value instanceof Date) return recentDateText(value);
  const text = jsonText(value, 0);
  return text === '[]' || text === '{}' ? null : text;
}

let recent: { readonly time: number; readonly text: string | null } | undefined;

/** Dates tend to come sorted, and equal ones then share their text. */
function recentDateText(date: Date): string | null {
  const time = date.getTime();
  if (recent?.time !== time) recent = { time, text: dateText(date) };
  return recent.text;
}

function dateText(date: Date): string | null {
  if (Number.isNaN(date.getTime())) return null;
  const text = date.toISOString();
  const time = text.endsWith('.000Z') ? text.slice(-13, -5) : text.slice(-13, -1);
  return time === '00:00:00' ? text.slice(0, -14) : [text.slice(0, -14), time].join(' ');
}

/** Unlike `JSON.stringify`, it takes big integers and typed arrays, and any depth. */
function jsonText(value: unknown, depth: number): string {
  if (!isList(value) && !isRecord(value)) return JSON.stringify(cellOf(value));
  if (depth > 8 * MOST_DEPTH) return '"…"';
  if (isList(value)) return `[${Array.from(value, (entry) => jsonText(entry, depth + 1)).join(',')}]`;
  const entries = Object.entries(value).map(([key, entry]) => `${JSON.stringify(key)}:${jsonText(entry, depth + 1)}`);
  return `{${entries.join(',')}}`;
}
