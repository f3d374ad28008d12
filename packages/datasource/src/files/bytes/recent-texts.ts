import { decodeUtf8 } from './buffers.js';

const SLOTS = 1024;
const LONGEST = 32;

/** Decodes short texts, and gives the same string again when one recurs, as class labels do. */
export class RecentTexts {
  private readonly texts = new Array<string>(SLOTS).fill('');

  decode(bytes: Uint8Array, start: number, end: number): string {
    if (end - start > LONGEST) return decodeUtf8(bytes, start, end);
    let hash = 0;
    let allBits = 0;
    for (let at = start; at < end; at++) {
      hash = (hash * 31 + bytes[at]) & (SLOTS - 1);
      allBits |= bytes[at];
    }
    const known = this.texts[hash];
    let same = allBits < 0x80 && known.length === end - start;
    for (let at = start; same && at < end; at++) same = known.charCodeAt(at - start) === bytes[at];
    return same ? known : (this.texts[hash] = decodeUtf8(bytes, start, end));
  }
}
