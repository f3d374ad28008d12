import { formatCount, inputError, isKddError, KddError, messageOf, printable, type RunContext } from '@kdd/core';
import { startsWith } from '../../bytes/ascii.js';
import { asBuffer } from '../../bytes/buffers.js';
import type { Input } from '../../input.js';

/** A workbook is held in memory as text, and a sheet as a full rectangle. */
const MOST = { unpackedBytes: 500_000_000, cells: 2 ** 26 };

/** The container of .xls files, and of any workbook with a password. */
export const COMPOUND_FILE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1];

export interface Sheet {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

interface ZipEntry {
  readonly path: string;
  readonly size: number;
  readonly isDeflated: boolean;
  readonly packed: Buffer;
}

export async function readWorkbook(input: Input, { checkpoint }: RunContext): Promise<Sheet[]> {
  const place = { file: input.name };
  const remedy = 'Open it in a spreadsheet program and save it as .xlsx or CSV.';
  if (startsWith(input.head, COMPOUND_FILE_SIGNATURE)) {
    throw inputError('This is an old .xls workbook, or an Office file with a password.', { place, remedy });
  }
  try {
    const bytes = asBuffer(await input.whole());
    const parts = zipEntries(bytes).filter(({ path }) => /\.xml(\.rels)?$/.test(path));
    if (!parts.some(({ path }) => path === 'xl/workbook.xml')) throw new Error('it holds no such workbook');
    const size = parts.reduce((sum, part) => sum + part.size, 0);
    if (size > MOST.unpackedBytes)
      throw tooLarge(input.name, `${formatCount(MOST.unpackedBytes)} bytes after unpacking`);
    let cells = 0;
    for (const part of parts) {
      cells += spannedCells(await unpack(part));
      if (cells > MOST.cells) throw tooLarge(input.name, `${formatCount(MOST.cells)} cells, empty ones included`);
      await checkpoint();
    }
    const { default: readSheets } = await import('read-excel-file/universal');
    return await readSheets(new Uint8Array(bytes).buffer);
  } catch (cause) {
    if (isKddError(cause)) throw cause;
    throw inputError(`This cannot be read as .xlsx (${printable(messageOf(cause))}).`, { place, remedy, cause });
  }
}

function tooLarge(file: string, limit: string): KddError {
  return new KddError('KDD_LIMIT', `The workbook passes the limit of ${limit}.`, {
    place: { file },
    remedy: 'Delete stray cells far from the table, or save the sheet as CSV.',
  });
}

/** The entries in a zip archive's central directory. */
function zipEntries(zip: Buffer): ZipEntry[] {
  const end = zip.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  if (end < 0) throw new Error('it is cut short, or no zip archive');
  const entries: ZipEntry[] = [];
  for (let at = directoryStart(zip, end); zip.readUInt32LE(at) === 0x02014b50;) {
    const pathEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extra = zip.subarray(pathEnd, pathEnd + zip.readUInt16LE(at + 30));
    const [size, packedSize, local] = widened(
      [24, 20, 42].map((field) => zip.readUInt32LE(at + field)),
      extra,
    );
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const packed = zip.subarray(start, start + packedSize);
    const isDeflated = zip.readUInt16LE(at + 10) !== 0;
    entries.push({
      path: zip.toString('utf8', at + 46, pathEnd),
      size: isDeflated ? size : packedSize,
      isDeflated,
      packed,
    });
    at = pathEnd + extra.length + zip.readUInt16LE(at + 32);
  }
  return entries;
}

const IN_ZIP64 = 0xffffffff;

function directoryStart(zip: Buffer, end: number): number {
  const start = zip.readUInt32LE(end + 16);
  return start === IN_ZIP64 ? Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48)) : start;
}

/** Replaces the fields that an entry keeps in its Zip64 extra field. */
function widened(fields: readonly number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  at -= 4;
  return fields.map((field) => (field === IN_ZIP64 ? Number(extra.readBigUInt64LE((at += 8))) : field));
}

/** Fails if the entry is larger than it declares. */
async function unpack({ packed, size, isDeflated }: ZipEntry): Promise<string> {
  if (!isDeflated) return packed.toString('latin1');
  const [{ inflateRaw }, { promisify }] = await Promise.all([import('node:zlib'), import('node:util')]);
  return (await promisify(inflateRaw)(packed, { maxOutputLength: Math.max(1, size) })).toString('latin1');
}

/** The size of the rectangle from A1 to the last row and the last filled column. Each row costs a few cells itself. */
function spannedCells(xml: string): number {
  let [filledRows, rows, columns] = [0, 0, 0];
  const tag = /<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([A-Z]*)([^"'<>]+)["'][^<>]*>/g;
  for (const [whole, letters, digits] of xml.matchAll(tag)) {
    rows = Math.max(rows, Number(digits) || 0);
    if (letters === '' || whole.endsWith('/>')) continue;
    let column = 0;
    for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
    [filledRows, columns] = [rows, Math.max(columns, column)];
  }
  return filledRows * columns + 4 * rows;
}
