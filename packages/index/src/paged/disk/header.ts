import { crc32 } from 'node:zlib';
import * as z from 'zod';

// The magic bytes, the version, a checksum of the rest, and JSON padded with spaces. It is one disk sector.
export const HEADER_BYTES = 512;
export const FORMAT_VERSION = 1;
const MAGIC = Buffer.from('\x89KDDIDX\n', 'latin1');
const VERSION_AT = 8;
const CHECKSUM_AT = 12;
const JSON_AT = 16;

const headerSchema = z.object({
  /** Digests of the kind of tree, its distance and its objects. */
  tree: z.string(),
  distance: z.string(),
  data: z.string(),
  pageSize: z.int().positive(),
  /** Absent while pages are being written. */
  committed: z.object({ root: z.int(), height: z.int(), pageCount: z.int(), firstFree: z.int() }).optional(),
});

export type Header = z.output<typeof headerSchema>;
export type TreeState = NonNullable<Header['committed']>;

export function encodeHeader(header: Header): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES, ' ');
  MAGIC.copy(bytes);
  bytes.writeUInt32LE(FORMAT_VERSION, VERSION_AT);
  bytes.write(JSON.stringify(header), JSON_AT);
  bytes.writeUInt32LE(crc32(bytes.subarray(JSON_AT)), CHECKSUM_AT);
  return bytes;
}

/** Reads the start of a file, which may be shorter than a header. */
export function decodeHeader(bytes: Buffer): Header | 'foreign' | 'newer' | 'truncated' | 'damaged' {
  if (!bytes.subarray(0, MAGIC.length).equals(MAGIC)) return 'foreign';
  if (bytes.length < JSON_AT) return 'truncated';
  const version = bytes.readUInt32LE(VERSION_AT);
  if (version > FORMAT_VERSION) return 'newer';
  if (bytes.length < HEADER_BYTES) return 'truncated';
  const json = bytes.subarray(JSON_AT);
  if (version !== FORMAT_VERSION || crc32(json) !== bytes.readUInt32LE(CHECKSUM_AT)) return 'damaged';
  try {
    return headerSchema.parse(JSON.parse(json.toString()));
  } catch {
    return 'damaged';
  }
}
