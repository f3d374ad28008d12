import { constants, createWriteStream } from 'node:fs';
import { chmod, copyFile, mkdir, realpath, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { KddError } from '@kdd/core';
import { inBlocks, type Content } from './content.js';
import { explainOutputError } from './output-error.js';
import { print } from './standard-output.js';
import { refuseInput, statIfPresent } from './targets.js';

/** One file to write. A name that ends in `.gz` is compressed. */
export interface OutputFile {
  readonly path: string;
  readonly content: Content;
  /** Keeps what the file holds, and adds to it. */
  readonly append?: boolean;
}

export interface OutputContext {
  readonly inputFiles: readonly string[];
  readonly checkpoint: () => Promise<void>;
}

/** Writes to a file or, without a path, to standard output. */
export function writeOutput(path: string | undefined, content: Content, context: OutputContext): Promise<void> {
  return path === undefined ? print(inBlocks(content, context.checkpoint)) : writeFiles([{ path, content }], context);
}

/** Writes every file under a temporary name and only then renames them, so that a failure leaves none half done. */
export async function writeFiles(files: Iterable<OutputFile>, context: OutputContext): Promise<void> {
  const staged: { temporary: string; final: string }[] = [];
  let current = '';
  try {
    for (const file of files) {
      current = file.path;
      refuseInput(file.path, context.inputFiles);
      const existing = statIfPresent(file.path);
      if (existing?.isDirectory()) {
        throw new KddError('KDD_OUTPUT', `Cannot write ${file.path}: it is a folder.`, { remedy: 'Name a file.' });
      }
      if (existing && !existing.isFile()) {
        // A pipe or a device has to be written in place.
        await writeContent(file.path, file, context);
        continue;
      }
      const final = existing ? await realpath(file.path) : file.path;
      const temporary = join(dirname(final), `.kdd-${crypto.randomUUID()}.tmp`);
      await mkdir(dirname(final), { recursive: true });
      staged.push({ temporary, final });
      if (existing && file.append) await copyFile(final, temporary, constants.COPYFILE_FICLONE);
      await writeContent(temporary, file, context);
      if (existing) await chmod(temporary, Number(existing.mode));
    }
    for (const { temporary, final } of staged) await rename(temporary, (current = final));
  } catch (error) {
    await Promise.all(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw explainOutputError(current, error);
  }
}

async function writeContent(destination: string, { path, content }: OutputFile, context: OutputContext): Promise<void> {
  const { pipeline } = await import('node:stream/promises');
  const blocks = inBlocks(content, context.checkpoint);
  const gzip = /\.gz$/i.test(path) ? (await import('node:zlib')).createGzip() : undefined;
  const file = createWriteStream(destination, { flags: 'a' });
  const closed = new Promise<void>((resolve) => file.once('close', resolve));
  // A failed pipeline returns before the file is even open, and it could then appear after the clean-up.
  await (gzip ? pipeline(blocks, gzip, file) : pipeline(blocks, file)).finally(() => closed);
}
