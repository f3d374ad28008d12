import { LIMITS } from '../limits.js';
import { CR, LF } from './ascii.js';
import { asBuffer, joinBytes } from './buffers.js';

const LINE_BREAK = Uint8Array.of(LF);
const END_OF_FILE_MARK = 0x1a;

/** Cuts bytes into blocks of whole lines that all end in LF. `tooLong` makes the error for a line past the limit. */
export async function* lineBlocks(
  pieces: AsyncIterable<Uint8Array>,
  tooLong: () => Promise<Error>,
): AsyncGenerator<Uint8Array> {
  let unfinished: Uint8Array[] = [];
  let unfinishedBytes = 0;
  let afterReturn = false;
  for await (const raw of pieces) {
    if (raw.length === 0) continue;
    const piece = withLineFeeds(afterReturn && raw[0] === LF ? raw.subarray(1) : raw);
    afterReturn = raw[raw.length - 1] === CR;
    const end = piece.lastIndexOf(LF) + 1;
    if (end > 0) {
      // Only the line that straddles two pieces is copied.
      const start = unfinished.length > 0 ? piece.indexOf(LF) + 1 : 0;
      if (start > 0) yield joinBytes([...unfinished, piece.subarray(0, start)]);
      if (start < end) yield piece.subarray(start, end);
      unfinished = [];
      unfinishedBytes = 0;
    }
    if (end < piece.length) unfinished.push(new Uint8Array(piece.subarray(end)));
    unfinishedBytes += piece.length - end;
    if (unfinishedBytes > LIMITS.lineBytes.most) throw await tooLong();
  }
  const last = joinBytes(unfinished);
  const content = last.at(-1) === END_OF_FILE_MARK ? last.subarray(0, -1) : last;
  if (content.length > 0) yield joinBytes([content, LINE_BREAK]);
}

function withLineFeeds(piece: Uint8Array): Uint8Array {
  const bytes = asBuffer(piece);
  if (!bytes.includes(CR)) return bytes;
  const copy = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    copy[length++] = byte === CR ? LF : byte;
    if (byte === CR && at + 1 < bytes.length && bytes[at + 1] === LF) at++;
  }
  return asBuffer(copy.subarray(0, length));
}

export function countLines(bytes: Uint8Array): number {
  let count = 0;
  for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) count++;
  return count;
}
