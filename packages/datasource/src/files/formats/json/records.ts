import { LF, startsWith } from '../../bytes/ascii.js';
import { evidentEncoding, transcode, UTF8 } from '../../bytes/encoding.js';
import type { Input } from '../../input.js';
import { JsonCursor } from './cursor.js';

const LONG_LINE = 2 ** 20;
const RUN_BYTES = 2 ** 16;
const MOST_WRAPPERS = 4;

export interface JsonRecord {
  readonly value: unknown;
  readonly line?: number;
}

/** A list that is reached through the keys of objects alone. */
export interface List {
  readonly path: readonly string[];
  /** The first character of its first entry. */
  readonly start: string;
}

/** Opens the input from its start. */
export type JsonSource = () => JsonCursor;

/** JSON is often one line, longer than any that is read as text. Such a file is taken as bytes of Unicode. */
export async function openJson(input: Input): Promise<JsonSource> {
  if (await startsWithLongLine(input)) return () => new JsonCursor(input.name, unicodeBytes(input));
  const text = await input.text();
  return () => new JsonCursor(input.name, text.blocks());
}

async function startsWithLongLine(input: Input): Promise<boolean> {
  let [total, sinceBreak] = [0, 0];
  for await (const piece of input.bytes()) {
    const lastBreak = piece.lastIndexOf(LF);
    sinceBreak = (lastBreak < 0 ? sinceBreak : 0) + piece.length - lastBreak - 1;
    if (sinceBreak >= LONG_LINE || (total += piece.length) >= 4 * LONG_LINE) break;
  }
  return sinceBreak >= LONG_LINE;
}

async function* unicodeBytes(input: Input): AsyncGenerator<Uint8Array> {
  const encoding = evidentEncoding(input.head) ?? UTF8;
  let isFirst = true;
  for await (const piece of encoding === UTF8 ? input.bytes() : transcode(input.bytes(), encoding)) {
    yield isFirst && startsWith(piece, [0xef, 0xbb, 0xbf]) ? piece.subarray(3) : piece;
    isFirst = false;
  }
}

/** The lists of a document that is one list or one object. `undefined` for a sequence of values, as in JSON Lines. */
export async function outline(source: JsonSource): Promise<List[] | undefined> {
  const cursor = source();
  const lists: List[] = [];
  const visit = async (path: readonly string[]): Promise<void> => {
    if (await cursor.take('[')) {
      const start = await cursor.peek();
      lists.push({ path, start });
      if (path.length === 0 && /[[{]/.test(start)) return;
      while (await hasEntry(cursor, ']')) await cursor.skip().then(() => endEntry(cursor, ']'));
    } else if (path.length < MOST_WRAPPERS && (await cursor.take('{'))) {
      for await (const key of keysOf(cursor)) await visit([...path, key]);
    } else await cursor.skip();
  };
  try {
    const first = await cursor.peek();
    if (first !== '[' && first !== '{') return undefined;
    await visit([]);
    const isListOfRows = first === '[' && /[[{]/.test(lists[0].start);
    return isListOfRows || (await cursor.peek()) === '' ? lists : undefined;
  } finally {
    await cursor.close();
  }
}

/** The entries of the list at a path, or without one the values of a sequence, in runs. */
export async function* recordsOf(source: JsonSource, path?: readonly string[]): AsyncGenerator<JsonRecord[]> {
  const cursor = source();
  try {
    let run: JsonRecord[] = [];
    let runStart = 0;
    if (path) await enterList(cursor, path);
    while (path ? await hasEntry(cursor, ']') : (await cursor.peek()) !== '') {
      const { line } = cursor;
      const value = await cursor.read();
      run.push({ value, line });
      if (path) await endEntry(cursor, ']');
      else if (typeof value === 'object') await cursor.take(',');
      else if ((await cursor.peek()) !== '' && cursor.line === line) throw await cursor.unexpected('a line break');
      if (cursor.consumed - runStart < RUN_BYTES) continue;
      yield run;
      [run, runStart] = [[], cursor.consumed];
    }
    if (path?.length === 0 && (await cursor.peek()) !== '') throw await cursor.unexpected('the end of the input');
    yield run;
  } finally {
    await cursor.close();
  }
}

async function enterList(cursor: JsonCursor, path: readonly string[]): Promise<void> {
  for (const wanted of path) {
    await cursor.take('{');
    for await (const key of keysOf(cursor)) {
      if (key === wanted) break;
      await cursor.skip();
    }
  }
  if (!(await cursor.take('['))) throw await cursor.unexpected('a list');
}

/** Stops before each value of the object that the cursor is in. The caller moves past the value. */
async function* keysOf(cursor: JsonCursor): AsyncGenerator<string> {
  while (await hasEntry(cursor, '}')) {
    if ((await cursor.peek()) !== '"') throw await cursor.unexpected('a key in double quotes');
    const key = String(await cursor.read());
    if (!(await cursor.take(':'))) throw await cursor.unexpected('a colon');
    yield key;
    await endEntry(cursor, '}');
  }
}

const hasEntry = async (cursor: JsonCursor, closing: string): Promise<boolean> => !(await cursor.take(closing));

async function endEntry(cursor: JsonCursor, closing: string): Promise<void> {
  if (await cursor.take(',')) return;
  if ((await cursor.peek()) !== closing) throw await cursor.unexpected(`a comma or ${closing}`);
}
