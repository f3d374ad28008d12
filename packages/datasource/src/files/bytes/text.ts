import { isAscii, isUtf8 } from 'node:buffer';
import { inputError, type Place, type RunContext } from '@kdd/core';
import type { Input, Line, TextInput } from '../input.js';
import { limitError } from '../limits.js';
import { LF, startsWith } from './ascii.js';
import { decodeUtf8, joinBytes } from './buffers.js';
import {
  decodeCodePage,
  evidentEncoding,
  firstInvalidLine,
  guessCodePage,
  isMostlyUtf8,
  refuseBinary,
  transcode,
  UTF8,
} from './encoding.js';
import { countLines, lineBlocks } from './line-blocks.js';

const SAMPLE = { bytes: 2 ** 16, rows: 12, mostRows: 1000, bytesInQuotes: 2 ** 20, mostBytes: 2 ** 25 };
const [QUOTE, HASH] = [0x22, 0x23];

type Source = Input & { bytes(passing?: boolean): AsyncIterable<Uint8Array> };

export interface DecodedText extends TextInput {
  passingBlocks(): AsyncIterable<Uint8Array>;
  /** The encoding met so far, unless it is UTF-8. */
  encoding(): string | undefined;
}

/** A text's blocks for a reader that keeps none of them. They may share memory, which would else pile up as garbage. */
export function passingBlocks(text: TextInput | DecodedText): AsyncIterable<Uint8Array> {
  return 'passingBlocks' in text ? text.passingBlocks() : text.blocks();
}

export async function openText(input: Source, named: string | undefined, context: RunContext): Promise<DecodedText> {
  const decoder = new Decoder(input, named?.replace(/^utf-?8$/i, UTF8) ?? evidentEncoding(input.head), context);
  if (!decoder.transcodes) refuseBinary(input, input.head);
  return {
    sample: await sampleOf(decoder.blocks(), input),
    blocks: () => decoder.blocks(),
    passingBlocks: () => decoder.blocks(true),
    lines: () => linesOf(decoder.blocks()),
    encoding: () => (decoder.transcodes ? decoder.known : decoder.codePage),
  };
}

/** Turns an input into UTF-8. Unless its encoding is known, the first bytes outside ASCII decide, however late. */
class Decoder {
  readonly transcodes: boolean;
  codePage?: string;
  private provenUtf8: boolean;

  constructor(
    private readonly input: Source,
    readonly known: string | undefined,
    private readonly context: RunContext,
  ) {
    this.transcodes = known !== undefined && known !== UTF8;
    this.provenUtf8 = known !== undefined;
  }

  async *blocks(passing?: boolean): AsyncGenerator<Uint8Array> {
    let offset = 0;
    for await (const raw of this.rawBlocks(async () => limitError('lineBytes', await this.placeAt(offset)), passing)) {
      const block = await this.decode(raw, offset);
      yield offset === 0 && startsWith(block, [0xef, 0xbb, 0xbf]) ? block.subarray(3) : block;
      offset += raw.length;
      await this.context.checkpoint();
    }
  }

  private rawBlocks(tooLong: () => Promise<Error>, passing?: boolean): AsyncIterable<Uint8Array> {
    const bytes = this.input.bytes(passing && !this.transcodes);
    return lineBlocks(this.known !== undefined && this.transcodes ? transcode(bytes, this.known) : bytes, tooLong);
  }

  private async decode(block: Uint8Array, offset: number): Promise<Uint8Array> {
    if (isAscii(block)) return block;
    if (this.codePage !== undefined) return decodeCodePage(block, this.codePage);
    if (isUtf8(block)) {
      this.provenUtf8 = true;
      return block;
    }
    const place = await this.placeAt(offset + firstInvalidLine(block));
    if (this.provenUtf8 || isMostlyUtf8(block)) {
      throw inputError('The text is read as UTF-8, but this line is damaged or in another encoding.', {
        place,
        remedy: 'Mend the line, or name the encoding with -dbc.encoding, such as windows-1252.',
      });
    }
    this.codePage = await guessCodePage(block);
    this.context.warn(
      `${place.file} is not UTF-8 (see line ${place.line}) and was read as ${this.codePage}. ` +
        'If letters come out wrong, name the encoding with -dbc.encoding.',
    );
    return decodeCodePage(block, this.codePage);
  }

  /** Reads again to count lines, so that sound input never pays for it. */
  private async placeAt(offset: number): Promise<Place> {
    const file = this.input.name;
    let line = 1;
    if (offset === 0) return { file, line };
    for await (const block of this.rawBlocks(() => Promise.resolve(limitError('lineBytes', { file })))) {
      line += countLines(block.subarray(0, offset));
      if ((offset -= block.length) <= 0) break;
    }
    return { file, line };
  }
}

/** Enough lines to tell a format by, however long they are and however many comments come first. */
async function sampleOf(blocks: AsyncIterable<Uint8Array>, input: Input): Promise<string> {
  const taken: Uint8Array[] = [];
  let [bytes, lines, rows, quotes] = [0, 0, 0, 0];
  const isEnough = (): boolean =>
    rows >= SAMPLE.mostRows ||
    (bytes >= SAMPLE.bytes && rows >= SAMPLE.rows) ||
    (bytes >= SAMPLE.bytesInQuotes && lines >= SAMPLE.rows) ||
    (bytes >= SAMPLE.mostBytes && lines !== 1);
  for await (const block of blocks) {
    let end = 0;
    for (let quote = block.indexOf(QUOTE); end < block.length && !isEnough();) {
      const start = end;
      end = block.indexOf(LF, start) + 1;
      bytes += end - start;
      for (; quote >= 0 && quote < end; quote = block.indexOf(QUOTE, quote + 1)) quotes++;
      if (end - start === 1 || block[start] === HASH) continue;
      lines++;
      if (quotes % 2 === 0) rows++;
    }
    taken.push(block.subarray(0, end));
    if (isEnough()) break;
  }
  const sample = joinBytes(taken);
  refuseBinary(input, sample);
  return decodeUtf8(sample);
}

async function* linesOf(blocks: AsyncIterable<Uint8Array>): AsyncGenerator<Line[]> {
  let line = 0;
  for await (const block of blocks) {
    const texts = decodeUtf8(block, 0, block.length - 1).split('\n');
    yield texts.map((text) => ({ text, line: ++line }));
  }
}
