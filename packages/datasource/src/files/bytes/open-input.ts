import type { RunContext } from '@kdd/core';
import { READING_PHASE } from '../../connection.js';
import type { Input, TextInput } from '../input.js';
import { checkLimit } from '../limits.js';
import { startsWith } from './ascii.js';
import { joinBytes } from './buffers.js';
import { GZIP_SIGNATURE, unpacking } from './gzip.js';
import type { Origin, Pieces } from './origin.js';
import { openText, type DecodedText } from './text.js';

const HEAD_BYTES = 4096;

export interface OpenInput extends Input {
  /** What there is to say about how the bytes were stored: "gzip", "UTF-16". */
  storage(): string[];
}

export async function openInput(origin: Origin, encoding: string | undefined, context: RunContext): Promise<OpenInput> {
  const { name } = origin;
  const storedHead = await headOf(origin.read());
  const packed = startsWith(storedHead, GZIP_SIGNATURE);
  const unpacked = unpacking(name, () => withProgress(origin, context), origin.size);
  const bytes = (passing?: boolean): AsyncIterable<Uint8Array> =>
    packed ? unpacked() : withProgress(origin, context, passing);
  let opening: Promise<TextInput> | undefined;
  let text: DecodedText | undefined;
  const input: OpenInput = {
    name,
    extension: /\.([^./\\]+)$/.exec(name.toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '',
    size: packed ? undefined : origin.size,
    // A copy, as a view would hold all the unpacked content.
    head: packed ? new Uint8Array(await headOf(bytes())) : storedHead,
    bytes: () => bytes(),
    slice: packed ? undefined : origin.slice,
    async whole() {
      checkLimit('wholeFileBytes', origin.size ?? 0, { file: name });
      const pieces: Uint8Array[] = [];
      let total = 0;
      for await (const piece of bytes()) {
        checkLimit('wholeFileBytes', (total += piece.length), { file: name });
        pieces.push(piece);
      }
      return joinBytes(pieces);
    },
    text: () => (opening ??= openText({ ...input, bytes }, encoding, context).then((opened) => (text = opened))),
    storage: () => [text?.encoding(), packed && 'gzip'].filter((word) => typeof word === 'string'),
  };
  return input;
}

async function headOf(pieces: Pieces): Promise<Uint8Array> {
  let head: Uint8Array = new Uint8Array();
  for await (const piece of pieces) {
    head = head.length === 0 ? piece : joinBytes([head, piece]);
    if (head.length >= HEAD_BYTES) break;
  }
  return head;
}

async function* withProgress(origin: Origin, { progress }: RunContext, passing?: boolean): AsyncGenerator<Uint8Array> {
  let done = 0;
  for await (const piece of origin.read(passing)) {
    yield piece;
    await progress(READING_PHASE, (done += piece.length), origin.size);
  }
}
