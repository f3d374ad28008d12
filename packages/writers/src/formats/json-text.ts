import { itemsetsJson, namedNumbersJson, numbersJson } from '@kdd/compute';
import { FeatureVector, isList, unreadItemsets } from '@kdd/core';
import type { Piece } from '../output/content.js';

/** About so many values make one piece of text. */
const SLICE = 4096;
/** From this length a list of numbers pays for the kernel. */
const LONG_LIST = 256;

/** JSON in pieces. Non-finite numbers become strings, and typed arrays lists. */
export function* jsonPieces(value: unknown): Generator<Piece> {
  if (value instanceof FeatureVector) yield* enclosed('{}', namedNumbersJson(value));
  else if (isList(value)) yield* enclosed('[]', entriesOf(value));
  else if (typeof value !== 'object' || value === null) yield scalarText(value);
  else if ('toJSON' in value && typeof value.toJSON === 'function')
    yield* jsonPieces((value.toJSON as () => unknown)());
  else yield* enclosed('{}', membersOf(value as Record<string, unknown>));
}

/** The same, all in strings. */
export function* jsonText(value: unknown): Generator<string> {
  for (const piece of jsonPieces(value)) yield typeof piece === 'string' ? piece : new TextDecoder().decode(piece);
}

/** Every entry comes with a comma before it, which the first one loses here. Short strings are joined. */
function* enclosed(brackets: string, entries: Iterable<Piece>): Generator<Piece> {
  let text = brackets[0];
  let skipped = 1;
  for (const piece of entries) {
    if (typeof piece === 'string') text += piece.slice(skipped);
    if (typeof piece !== 'string' || text.length >= SLICE) {
      if (text !== '') yield text;
      text = '';
    }
    if (typeof piece !== 'string') yield piece.subarray(skipped);
    skipped = 0;
  }
  yield text + brackets[1];
}

function* membersOf(object: Record<string, unknown>): Generator<Piece> {
  for (const key of Object.keys(object)) {
    const table = key === 'itemsets' ? unreadItemsets(object) : undefined;
    const member = table ?? object[key];
    if (member === undefined || typeof member === 'function') continue;
    yield `,${JSON.stringify(key)}:`;
    yield* table ? enclosed('[]', itemsetsJson(table)) : jsonPieces(member);
  }
}

/** Runs of plain entries go through `JSON.stringify`, which is several times as quick as joining strings. */
function* entriesOf(list: ArrayLike<unknown>): Generator<Piece> {
  for (let at = holdsManyNumbers(list) ? yield* numbersJson(list) : 0; at < list.length;) {
    const run = plainRun(list, at);
    yield `,${JSON.stringify(run).slice(1, -1)}`;
    if (run.length === 0) yield* jsonPieces(list[at]);
    at += Math.max(1, run.length);
  }
}

const holdsManyNumbers = (list: ArrayLike<unknown>): boolean =>
  list.length >= LONG_LIST && (typeof list[0] === 'number' || list[0] === null);

function plainRun(list: ArrayLike<unknown>, start: number): unknown[] {
  const run: unknown[] = [];
  for (let at = start, size = 0; at < list.length && size < SLICE; at++) {
    if ((size += plainSize(list[at])) < Infinity) run.push(list[at]);
  }
  return run;
}

/** The number of values within a value; infinite if `JSON.stringify` would write it differently, slowly or at too great a length. */
function plainSize(value: unknown): number {
  if (typeof value === 'number') return Number.isFinite(value) ? 1 : Infinity;
  if (typeof value !== 'object' || value === null)
    return typeof value === 'bigint' || typeof value === 'function' || typeof value === 'symbol' ? Infinity : 1;
  if (Array.isArray(value) ? holdsManyNumbers(value) : unreadItemsets(value)) return Infinity;
  let size = 1;
  if (Array.isArray(value)) for (let at = 0; at < value.length && size <= SLICE; at++) size += plainSize(value[at]);
  else if (Object.getPrototypeOf(value) !== Object.prototype) return Infinity;
  else for (const key in value) size += plainSize((value as Record<string, unknown>)[key]);
  return size > SLICE ? Infinity : size;
}

function scalarText(value: unknown): string {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : `"${value}"`;
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'string' || typeof value === 'boolean' ? JSON.stringify(value) : 'null';
}
