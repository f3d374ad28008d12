import { setTimeout } from 'node:timers/promises';
import { formatCount, isKddError, printable, type KddError } from '@kdd/core';
import type { IndexContext } from '@kdd/database';
import { digestOf, digestOfObjects } from './digest.js';
import { FORMAT_VERSION, type Header, type TreeState } from './header.js';
import { IndexFile, type Identity } from './index-file.js';
import { ANOTHER_FILE, explained, REBUILD, storageError } from './storage-error.js';

export interface FileRequest extends Identity {
  readonly file: string;
  /** Whether an index that cannot be used may be replaced. */
  readonly rebuild: boolean;
  /** The data that the caller itself left in the file. Its database may have changed since. */
  readonly ownData?: string;
}

export interface OpenedFile {
  readonly file: IndexFile;
  /** Absent if the tree has yet to be built. */
  readonly state?: TreeState;
}

/** Why an index cannot be used. */
interface Fault {
  readonly problem: string;
  /** Whether it is certain that nobody wants what the file holds. */
  readonly worthless?: boolean;
}

const ATTEMPTS = 5;
const LONGEST_PAUSE_MILLISECONDS = 40;

/** Opens the index for this very data, or else starts a new one where that loses nothing. */
export async function openIndexFile(request: FileRequest, context: IndexContext): Promise<OpenedFile> {
  const { tree, distance, pageSize } = request;
  for (let attempt = 1; ; attempt++) {
    let file: IndexFile | undefined;
    try {
      file = new IndexFile(request.file, { tree: digestOf([tree]), distance: digestOf([distance]), pageSize });
      const outcome = file.open('read') ?? (await reopenOrCreate(file, request, context));
      if (!isKddError(outcome)) return outcome;
      if (attempt === ATTEMPTS) throw outcome;
      file.close();
    } catch (error) {
      file?.close();
      throw explained(request.file, error);
    }
    // Two that start at once are in each other's way, and both step back.
    await setTimeout(Math.random() * LONGEST_PAUSE_MILLISECONDS);
  }
}

/** Returns an error if the file is in use. */
async function reopenOrCreate(
  file: IndexFile,
  request: FileRequest,
  context: IndexContext,
): Promise<OpenedFile | KddError> {
  const found = file.size === 0 ? undefined : await inspect(file, request, context);
  if (found && 'root' in found) return { file, state: found };
  if (found && !found.worthless && !request.rebuild) throw storageError(file.name, found.problem, REBUILD);
  const inUse = file.open('write');
  if (inUse) return inUse;
  if (found) context.warn(`${printable(file.name)}: ${found.problem} It needs a rebuild, which is done now.`);
  file.create();
  return { file };
}

async function inspect(file: IndexFile, { ownData }: FileRequest, context: IndexContext): Promise<TreeState | Fault> {
  const header = file.readHeader();
  if (header === 'foreign') {
    throw storageError(file.name, 'This is not a kdd index file, so it is left as it is.', ANOTHER_FILE);
  }
  if (header === 'newer') {
    const problem = `The index file has a newer format than version ${FORMAT_VERSION}, which this kdd reads.`;
    throw storageError(file.name, problem, 'Upgrade kdd, or name another file.');
  }
  if (typeof header === 'string') return { problem: `The header of the index file is ${header}.` };
  const { committed } = header;
  if (!committed) return { problem: 'The index was left unfinished by a run that was stopped.', worthless: true };
  const problem = mismatch(header, file.identity);
  if (problem) return { problem };
  if (header.data !== digestOfObjects(context.relation)) {
    return { problem: 'The index was built on other data.', worthless: header.data === ownData };
  }
  const damage = await findDamage(file, committed.pageCount, context);
  if (damage) return { problem: damage };
  file.data = header.data;
  return committed;
}

function mismatch(found: Header, wanted: Identity): string | undefined {
  if (found.tree !== wanted.tree) return 'The file holds another kind of index.';
  if (found.distance !== wanted.distance) return 'The index was built for another distance.';
  if (found.pageSize === wanted.pageSize) return undefined;
  return `The index was built with a page size of ${found.pageSize} bytes, not ${wanted.pageSize}.`;
}

/** This costs about as much as the digest of the data, and spares a failure in the middle of a long run. */
async function findDamage(file: IndexFile, pageCount: number, context: IndexContext): Promise<string | undefined> {
  const [size, expected] = [file.size, file.offsetOf(pageCount)];
  if (size !== expected) {
    const sizes = `it has ${formatCount(size)} bytes instead of ${formatCount(expected)}`;
    return `The index file is ${size < expected ? 'truncated' : 'damaged'}: ${sizes}.`;
  }
  const bytes = new Uint8Array(file.identity.pageSize);
  let damage: string | undefined;
  await context.forEach('Checking the index file', pageCount, (page) => {
    if (!damage && !file.verify(page, bytes)) damage = `The index file is damaged: page ${page} fails its checksum.`;
  });
  return damage;
}
