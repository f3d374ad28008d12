import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inputError, isKddError, messageOf, type RunContext } from '@kdd/core';
import { checkLimit } from '../limits.js';

const IN_MEMORY_BYTES = 2 ** 25;

const overflowFiles = new FinalizationRegistry<number>(closeSync);

/** A piece in memory, or where it lies in the overflow file. */
type Piece = Uint8Array | { readonly position: number; readonly length: number };

/** Makes a stream readable many times: what has been read is kept, at first in memory and then in a nameless file. */
export function spool(
  name: string,
  stream: AsyncIterable<Uint8Array | string>,
  context: RunContext,
): () => AsyncGenerator<Uint8Array> {
  const source = stream[Symbol.asyncIterator]();
  const pieces: Piece[] = [];
  const overflow = new OverflowFile();
  let total = 0;

  const pull = async (): Promise<boolean> => {
    const next = await unlessAborted(source.next(), context);
    if (next.done) return false;
    // A copy, since the stream's owner may fill the same memory again.
    const bytes = typeof next.value === 'string' ? Buffer.from(next.value) : Buffer.copyBytesFrom(next.value);
    total += bytes.length;
    checkLimit('unpackedBytes', total, { file: name });
    pieces.push(total <= IN_MEMORY_BYTES ? bytes : overflow.append(bytes));
    return true;
  };

  return async function* () {
    try {
      for (let index = 0; index < pieces.length || (await pull()); index++) {
        const piece = pieces[index];
        yield piece instanceof Uint8Array ? piece : overflow.read(piece.position, piece.length);
      }
    } catch (cause) {
      if (isKddError(cause)) throw cause;
      throw inputError(`It cannot be read: ${messageOf(cause)}.`, { place: { file: name }, cause });
    }
  };
}

/** A stream may stay silent for ever, so waiting for it must end when the run does. */
async function unlessAborted<T>(pending: Promise<T>, { signal, checkpoint }: RunContext): Promise<T> {
  if (signal && !signal.aborted) {
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        signal.removeEventListener('abort', wake);
        resolve();
      };
      signal.addEventListener('abort', wake);
      pending.then(wake, wake);
    });
  } else pending.catch(() => undefined);
  await checkpoint();
  return pending;
}

class OverflowFile {
  private opened?: number;
  private size = 0;

  append(bytes: Uint8Array): Piece {
    writeFileSync(this.descriptor, bytes);
    this.size += bytes.length;
    return { position: this.size - bytes.length, length: bytes.length };
  }

  read(position: number, length: number): Uint8Array {
    const bytes = Buffer.allocUnsafe(length);
    readSync(this.descriptor, bytes, 0, length, position);
    return bytes;
  }

  private get descriptor(): number {
    if (this.opened === undefined) {
      const path = join(tmpdir(), `kdd-${crypto.randomUUID()}`);
      this.opened = openSync(path, 'wx+', 0o600);
      unlinkSync(path);
      overflowFiles.register(this, this.opened);
    }
    return this.opened;
  }
}
