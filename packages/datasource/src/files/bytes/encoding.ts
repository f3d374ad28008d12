import { isUtf8 } from 'node:buffer';
import { inputError, KddError, quote } from '@kdd/core';
import type { Input } from '../input.js';
import { LF, startsWith } from './ascii.js';
import { asBuffer, decodeUtf8, encodeUtf8 } from './buffers.js';

export const UTF8 = 'UTF-8';
const WESTERN = 'windows-1252';

/** Statistics on fewer bytes beyond ASCII say little. */
const ENOUGH_ODD_BYTES = 30;
/** Small letters, perhaps after a capital. Greek and Hebrew look alike, but are rarer. */
const CYRILLIC_WORD = /^[\xc0-\xff][\xe0-\xff]+$/;
const LATIN = /^(windows-125[02478]|ISO-8859-[129])$/;
const UNASSIGNED = /[\ufffd\ue000-\uf8ff]/;

const BYTE_ORDER_MARKS: readonly (readonly [string, readonly number[]])[] = [
  [UTF8, [0xef, 0xbb, 0xbf]],
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];

const ARCHIVES: readonly (readonly [string, readonly number[]])[] = [
  ['a zip archive', [0x50, 0x4b, 3, 4]],
  ['packed with bzip2', [0x42, 0x5a, 0x68, 0x39, 0x31]],
  ['packed with xz', [0xfd, 0x37, 0x7a, 0x58, 0x5a]],
  ['packed with zstd', [0x28, 0xb5, 0x2f, 0xfd]],
  ['packed with gzip twice', [0x1f, 0x8b]],
];

/** The encoding that the first bytes prove: by a byte-order mark, or by the zero bytes of UTF-16. */
export function evidentEncoding(head: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(head, mark));
  if (marked) return marked[0];
  const length = Math.min(head.length, 4096);
  const zeros = [0, 0];
  for (let at = 0; at < length; at++) if (head[at] === 0) zeros[at % 2]++;
  if (Math.max(...zeros) < Math.max(2, length / 40) || Math.min(...zeros) > Math.max(...zeros) / 8) return undefined;
  return zeros[1] > zeros[0] ? 'UTF-16LE' : 'UTF-16BE';
}

/** Refuses an input whose first bytes, here as UTF-8 or in a code page, are not text. */
export function refuseBinary({ name, head }: Input, start: Uint8Array): void {
  const place = { file: name };
  const archive = ARCHIVES.find(([, signature]) => startsWith(head, signature));
  if (archive) throw inputError(`The file is ${archive[0]}.`, { place, remedy: 'Unpack it first.' });
  const bytes = start.subarray(0, 4096);
  const controls = bytes.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > 2 && controls > bytes.length / 50) {
    throw inputError('This is binary data in no format that kdd reads.', {
      place,
      remedy: 'Export it as CSV. If it is text, name its encoding with -dbc.encoding.',
    });
  }
}

export async function* transcode(pieces: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Uint8Array> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) {
    throw new KddError('KDD_PARAMETER', `-dbc.encoding: ${quote(encoding)} is not a known encoding.`, {
      remedy: 'Examples are utf-8, utf-16le, windows-1252, iso-8859-2 and shift_jis.',
    });
  }
  const decoder = iconv.getDecoder(encoding);
  let held = '';
  for await (const piece of pieces) {
    const text = held + decoder.write(asBuffer(piece));
    // The first half of a surrogate pair waits for the second.
    held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield encodeUtf8(held ? text.slice(0, -1) : text);
  }
  yield encodeUtf8(held + (decoder.end() ?? ''));
}

export async function decodeCodePage(bytes: Uint8Array, codePage: string): Promise<Uint8Array> {
  const { default: iconv } = await import('iconv-lite');
  return encodeUtf8(iconv.decode(asBuffer(bytes), codePage));
}

/** Where the first line that is not UTF-8 starts. */
export function firstInvalidLine(block: Uint8Array): number {
  let start = 0;
  for (let end = block.indexOf(LF); end >= 0 && isUtf8(block.subarray(start, end)); end = block.indexOf(LF, start)) {
    start = end + 1;
  }
  return start;
}

/** Whether bytes that are not all UTF-8 hold too much of it to be in a code page. */
export function isMostlyUtf8(block: Uint8Array): boolean {
  const odd = decodeUtf8(block).replace(/[^\u0080-\uffff]+/g, '');
  return odd.replaceAll('\ufffd', '').length >= odd.length / 2;
}

/** The likeliest code page. Statistics on a few words mislead, so it takes good evidence to depart from Western. */
export async function guessCodePage(block: Uint8Array): Promise<string> {
  const [{ default: chardet }, { default: iconv }] = await Promise.all([import('chardet'), import('iconv-lite')]);
  const cells = asBuffer(block.subarray(0, 2 ** 20))
    .toString('latin1')
    .split(/[\n\t,;"]+/)
    .filter((cell) => /[\x80-\xff]/.test(cell));
  const words = cells.join(' ').slice(0, 2 ** 15);
  const odd = words.replace(/[^\x80-\xff]/g, '').length;
  // In a short sample, accents that follow each other inside a Latin word must not pass for another script.
  const runs =
    words.match(odd < ENOUGH_ODD_BYTES ? /(?<![a-z]{2}[\x80-\xff]*)[\x80-\xff]{4,}/gi : /[\x80-\xff]{3,}/g) ?? [];
  const inRuns = runs.join('').length;
  if (odd < ENOUGH_ODD_BYTES && inRuns > odd / 2 && runs.every((run) => CYRILLIC_WORD.test(run))) return 'windows-1251';
  const bytes = Buffer.from(words, 'latin1');
  const matches = chardet
    .analyse(bytes)
    .filter(
      ({ name }) =>
        !name.startsWith('UTF') && iconv.encodingExists(name) && !UNASSIGNED.test(iconv.decode(bytes, name)),
    );
  const isWestern = (name: string): boolean => name === WESTERN || name === 'ISO-8859-1';
  const western = matches.find(({ name }) => isWestern(name))?.confidence ?? 0;
  const best = inRuns > odd / 3 ? matches.find(({ name }) => !LATIN.test(name)) : matches.at(0);
  if (!best || isWestern(best.name)) return WESTERN;
  return inRuns > odd / 3 || (odd >= ENOUGH_ODD_BYTES && best.confidence >= western + 15) ? best.name : WESTERN;
}
