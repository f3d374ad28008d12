import { inputError, isKddError, messageOf } from '@kdd/core';
import { checkLimit } from '../limits.js';
import { joinBytes } from './buffers.js';

export const GZIP_SIGNATURE = [0x1f, 0x8b];
const PIECE_BYTES = 2 ** 18;
/** An input is read several times. Up to these sizes it is unpacked in one go, and kept for the next reading. */
const MOST_KEPT = { packed: 2 ** 20, unpacked: 2 ** 23 };

type Reader = () => AsyncIterable<Uint8Array>;

/** Turns a reader of gzip data, of `size` bytes if that is known, into one of the content. */
export function unpacking(file: string, read: Reader, size: number = Infinity): Reader {
  let isSmall = size <= MOST_KEPT.packed;
  // Weak, as a report holds the readers of all batches of a stream.
  let kept: WeakRef<Uint8Array> | undefined;
  return async function* () {
    const content = isSmall ? (kept?.deref() ?? (await unpackWhole(read()))) : undefined;
    isSmall = content !== undefined;
    if (!content) return yield* gunzip(file, read());
    kept = new WeakRef(content);
    for (let at = 0; at < content.length; at += PIECE_BYTES) yield content.subarray(at, at + PIECE_BYTES);
  };
}

/** `undefined` for content that is large or damaged, which the stream deals with. */
async function unpackWhole(pieces: AsyncIterable<Uint8Array>): Promise<Uint8Array | undefined> {
  const { gunzipSync } = await import('node:zlib');
  const packed: Uint8Array[] = [];
  for await (const piece of pieces) packed.push(piece);
  try {
    // Content that fits one chunk is not copied, and the rest of the chunk is never touched.
    return gunzipSync(joinBytes(packed), { chunkSize: MOST_KEPT.unpacked, maxOutputLength: MOST_KEPT.unpacked });
  } catch {
    return undefined;
  }
}

async function* gunzip(file: string, pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  // A failure reaches the loop below, because the pipeline destroys its last stream with it.
  const unpacked: AsyncIterable<Uint8Array> = pipeline(
    pieces,
    createGunzip({ chunkSize: PIECE_BYTES }),
    () => undefined,
  );
  let total = 0;
  try {
    for await (const piece of unpacked) {
      checkLimit('unpackedBytes', (total += piece.length), { file });
      yield piece;
    }
  } catch (cause) {
    if (isKddError(cause)) throw cause;
    throw inputError(`The gzip data is damaged or cut short (${messageOf(cause)}).`, {
      place: { file },
      remedy: 'Fetch or pack the file again.',
      cause,
    });
  }
}
