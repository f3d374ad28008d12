import { constants, openSync, type Stats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { inputError, messageOf, systemCodeOf, type KddError, type RunContext } from '@kdd/core';
import { spool } from './spool.js';

const PIECE_BYTES = 2 ** 18;

/** Bytes as they are stored, which can be read any number of times. */
export interface Origin {
  readonly name: string;
  readonly size?: number;
  read(): AsyncIterable<Uint8Array>;
  /** Lets go of a stream that will not be read to its end. */
  abandon?(): void;
}

export const STANDARD_INPUT = '-';

export async function openOrigin(path: string, context: RunContext): Promise<Origin> {
  if (path === STANDARD_INPUT) return streamOrigin('standard input', process.stdin, context);
  const stats = await statOf(path);
  if (stats.isFile()) return { name: path, size: stats.size, read: () => readPieces(path, stats) };
  return streamOrigin(
    path,
    stats.isFIFO() && process.platform === 'linux' ? await openPipe(path) : readPieces(path),
    context,
  );
}

export function streamOrigin(name: string, stream: AsyncIterable<Uint8Array | string>, context: RunContext): Origin {
  const abandon = (): void => (stream as { destroy?(): void }).destroy?.();
  return { name, read: spool(name, stream, context), abandon };
}

/** A blocking read of a silent pipe could not be interrupted. */
async function openPipe(path: string): Promise<AsyncIterable<Uint8Array>> {
  const { Socket } = await import('node:net');
  try {
    return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
  } catch (error) {
    throw unreadable(path, error);
  }
}

export function statOf(path: string): Promise<Stats> {
  return stat(path).catch((error: unknown) => Promise.reject(unreadable(path, error)));
}

async function* readPieces(path: string, expected?: Stats): AsyncGenerator<Uint8Array> {
  const fail = (error: unknown): Promise<never> => Promise.reject(unreadable(path, error));
  const file = await open(path).catch(fail);
  try {
    const now = expected && (await file.stat());
    if (now && (now.size !== expected.size || now.mtimeMs !== expected.mtimeMs)) {
      throw inputError('The file changed while it was in use.', {
        place: { file: path },
        remedy: 'Run again once it is complete.',
      });
    }
    const length = expected?.size ? Math.min(expected.size, PIECE_BYTES) : PIECE_BYTES;
    for (;;) {
      const { bytesRead, buffer } = await file.read(Buffer.allocUnsafe(length), 0, length, null).catch(fail);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

export function unreadable(file: string, cause: unknown): KddError {
  const place = { file };
  switch (systemCodeOf(cause)) {
    case 'ENOENT':
    case 'ENOTDIR':
      return inputError('There is no such file or folder.', { place, cause, remedy: 'Check the path.' });
    case 'EACCES':
    case 'EPERM':
      return inputError('You have no permission to read this.', { place, cause, remedy: 'Change its permissions.' });
    default:
      return inputError(`It cannot be read: ${messageOf(cause)}.`, { place, cause });
  }
}
