import { isUtf8 } from 'node:buffer';
import { inputError, messageOf, printable, quote, type KddError } from '@kdd/core';
import { CR, LF, SPACE, TAB } from '../../bytes/ascii.js';
import { decodeUtf8, joinBytes } from '../../bytes/buffers.js';
import { checkLimit } from '../../limits.js';

const [QUOTE, COMMA, BACKSLASH] = [0x22, 0x2c, 0x5c];
/** With the bit 0x20 set, a bracket is the same byte as its brace. */
const [OPENING, CLOSING] = [0x7b, 0x7d];

const LONG_INTEGER = /[:[,]\s*-?\d{16,}\s*[,}\]]/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?Infinity|NaN|-?\d[\d.eE+-]*/g;

/** Walks through JSON of any size. It only finds where values end, and leaves their grammar to `JSON.parse`. */
export class JsonCursor {
  line = 1;
  /** The number of bytes in the values read so far. */
  consumed = 0;
  private bytes: Uint8Array = new Uint8Array();
  private at = 0;
  /** The last line on which anything but blanks was passed. */
  private lastLine = 1;
  private depth = 0;
  private inString = false;
  private escaped = false;
  private readonly pieces: AsyncIterator<Uint8Array>;

  constructor(
    private readonly file: string,
    pieces: AsyncIterable<Uint8Array>,
  ) {
    this.pieces = pieces[Symbol.asyncIterator]();
  }

  async close(): Promise<void> {
    await this.pieces.return?.();
  }

  /** The next character that is not blank, or nothing at the end. */
  async peek(): Promise<string> {
    do {
      for (const { bytes } = this; this.at < bytes.length; this.at++) {
        const byte = bytes[this.at];
        if (byte === LF) this.line++;
        else if (byte !== SPACE && byte !== TAB && byte !== CR) return String.fromCharCode(byte);
      }
    } while (await this.advance());
    return '';
  }

  /** Passes the next character if it is the given one. */
  async take(character: string): Promise<boolean> {
    const found = (await this.peek()) === character;
    if (found) [this.at, this.lastLine] = [this.at + 1, this.line];
    return found;
  }

  async unexpected(expected: string): Promise<KddError> {
    if ((await this.peek()) === '') return this.fault(`The JSON ends where ${expected} belongs.`, this.lastLine);
    const text = decodeUtf8(this.bytes, this.at, this.at + 30).split('\n')[0];
    return this.fault(`${quote(text)} stands where ${expected} belongs in JSON.`);
  }

  async skip(): Promise<void> {
    await this.pass();
  }

  async read(): Promise<unknown> {
    const parts: Uint8Array[] = [];
    const line = await this.pass(parts);
    const bytes = joinBytes(parts);
    this.consumed += bytes.length;
    if (!isUtf8(bytes)) throw this.fault('The text is not UTF-8.', line);
    const text = decodeUtf8(bytes);
    try {
      return parseLeniently(text);
    } catch (error) {
      const position = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? 0);
      const reason = printable(messageOf(error).replace(/( in JSON)? at position.*| is not valid JSON$/s, ''));
      throw this.fault(`This is not valid JSON (${reason}).`, line + text.slice(0, position).split('\n').length - 1);
    }
  }

  /** Moves past one value, keeps its bytes in `parts`, and returns its first line. */
  private async pass(parts?: Uint8Array[]): Promise<number> {
    if (/^[,:\]}]?$/.test(await this.peek())) throw await this.unexpected('a value');
    const { file, line } = this;
    for (let length = 0; ;) {
      const start = this.at;
      const isComplete = this.scan();
      this.lastLine = this.line;
      parts?.push(this.bytes.subarray(start, this.at));
      if (parts) checkLimit('lineBytes', (length += this.at - start), { file, line });
      if (isComplete) return line;
      if (await this.advance()) continue;
      if (this.depth > 0 || this.inString) throw this.fault('The JSON value that starts here is never closed.', line);
      return line;
    }
  }

  /** Moves to the end of the value, and says so, or to the end of the piece. */
  private scan(): boolean {
    const { bytes } = this;
    let { at, depth, inString, escaped } = this;
    let isComplete = false;
    for (; at < bytes.length && !isComplete; at++) {
      const byte = bytes[at];
      if (inString) {
        if (byte === LF) throw this.fault('A JSON string is not closed in its line.');
        inString = escaped || byte !== QUOTE;
        escaped = !escaped && byte === BACKSLASH;
        isComplete = !inString && depth === 0;
      } else if (byte === QUOTE) inString = true;
      else if ((byte | 0x20) === OPENING) depth++;
      else if (depth === 0 && (byte <= SPACE || byte === COMMA || (byte | 0x20) === CLOSING)) {
        isComplete = true;
        at--;
      } else if ((byte | 0x20) === CLOSING) isComplete = --depth === 0;
      else if (byte === LF) this.line++;
    }
    [this.at, this.depth, this.inString, this.escaped] = [at, depth, inString, escaped];
    return isComplete;
  }

  private async advance(): Promise<boolean> {
    const next = await this.pieces.next();
    if (next.done) return false;
    [this.bytes, this.at] = [next.value, 0];
    return true;
  }

  private fault(problem: string, line: number = this.line): KddError {
    return inputError(problem, {
      place: { file: this.file, line },
      remedy: 'Mend it there, and check that the file is complete.',
    });
  }
}

/** Also takes Python's NaN and Infinity, and keeps as text the whole numbers that a double would round. */
function parseLeniently(text: string): unknown {
  if (!LONG_INTEGER.test(text) && !text.includes('NaN') && !text.includes('Infinity')) return JSON.parse(text);
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) => {
      if (token === 'NaN') return 'null';
      if (token.endsWith('Infinity')) return token.replace('Infinity', '1e999');
      return /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
    }),
  );
}
