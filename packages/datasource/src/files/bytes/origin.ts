import { closeSync, constants, createReadStream, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';

import { inputError, isKddError, messageOf, systemCodeOf, type KddError, type RunContext } from '@kdd/core';
import type { Input } from '../input.js';
import { adviceOnPath } from './missing-path.js';
import { spool } from './spool.js';

const PIECE_BYTES = 2 ** 18;
const MOST_READ_BYTES = 2 ** 30;

export type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Bytes as they are stored, which can be read any number of times. */
export interface Origin {
  readonly name: string;
  readonly size?: number;
  /** If `passing`, the next piece may overwrite the one before. */
  read(passing?: boolean): Pieces;
  readonly slice?: Input['slice'];
  /** Lets go of a stream that will not be read to its end. */
  abandon?(): void;
}

export const STANDARD_INPUT = '-';

export async function openOrigin(path: string, context: RunContext): Promise<Origin> {
  if (path === STANDARD_INPUT) return streamOrigin('standard input', process.stdin, context);
  const stats = statOf(path);
  if (stats.isFile()) {
    const slice: Origin['slice'] = (start, end) => readRange(path, stats, start, end);
    return { name: path, size: stats.size, read: (passing = false) => readPieces(path, stats, passing), slice };
  }
  return streamOrigin(
    path,
    stats.isFIFO() && process.platform === 'linux' ? await openPipe(path) : createReadStream(path),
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

export function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** Reads without the thread pool, whose round trips take longer than the reads do. */
function* readPieces(path: string, expected: Stats, passing: boolean): Generator<Uint8Array> {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    checkUnchanged(file, path, expected);
    const allocate = (): Uint8Array => Buffer.allocUnsafe(Math.min(expected.size || PIECE_BYTES, PIECE_BYTES));
    for (let piece = allocate(); ; piece = passing ? piece : allocate()) {
      const length = readSync(file, piece);
      if (length === 0) return;
      yield piece.subarray(0, length);
    }
  } catch (error) {
    throw isKddError(error) ? error : unreadable(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function readRange(path: string, expected: Stats, start: number, end: number): Uint8Array<ArrayBuffer> {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    checkUnchanged(file, path, expected);
    const bytes = new Uint8Array(Math.max(0, Math.min(end, expected.size) - start));
    for (let done = 0, length = 1; done < bytes.length && length > 0; done += length) {
      length = readSync(file, bytes, done, Math.min(bytes.length - done, MOST_READ_BYTES), start + done);
    }
    return bytes;
  } catch (error) {
    throw isKddError(error) ? error : unreadable(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function checkUnchanged(file: number, path: string, expected: Stats): void {
  const { size, mtimeMs } = fstatSync(file);
  if (size === expected.size && mtimeMs === expected.mtimeMs) return;
  throw inputError('The file changed while it was in use.', {
    place: { file: path },
    remedy: 'Run again once it is complete.',
  });
}

export function unreadable(file: string, cause: unknown): KddError {
  const place = { file };
  switch (systemCodeOf(cause)) {
    case 'ENOENT':
    case 'ENOTDIR':
      return inputError('There is no such file or folder.', { place, cause, remedy: adviceOnPath(file) });
    case 'EACCES':
    case 'EPERM':
      return inputError('You have no permission to read this.', { place, cause, remedy: 'Change its permissions.' });
    default:
      return inputError(`It cannot be read: ${messageOf(cause)}.`, { place, cause });
  }
}
