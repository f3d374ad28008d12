import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { inputError, listSome, plural, printable, type Logger } from '@kdd/core';
import { listFiles } from './paths.js';

const BATCH_FILE = /^([^/]*)_(\d+)\.csv(\.gz)?$/i;
const RESULT_LIST = '.kdd-files';
export const TEXT_FILE = /\.txt(\.gz)?$/i;

/** What a folder holds: the batches of a stream, or documents. The files are in order, and named from the folder. */
export interface FolderContent {
  readonly kind: 'stream' | 'documents';
  readonly files: readonly string[];
}

export async function examineFolder(folder: string, { note }: Logger): Promise<FolderContent> {
  const all = await listFiles(folder);
  const batches = all.filter((file) => BATCH_FILE.test(file));
  const texts = withoutResults(
    folder,
    all.filter((file) => TEXT_FILE.test(file)),
  );
  const documents = texts.filter((file) => !/^(readme|license)\.txt$/i.test(file));
  const list = (files: readonly string[]): string => printable(listSome(files, 3));
  if (batches.length + documents.length === 0) {
    const found =
      all.length === 0 ? 'is empty' : `holds ${list(all)}, but no .txt files and no stream of name_N.csv files`;
    throw inputError(`The folder ${found}.`, {
      place: { file: folder },
      remedy: "Name one file, or several with a pattern such as 'folder/*.csv'.",
    });
  }
  const kind = batches.length >= documents.length ? 'stream' : 'documents';
  const files = kind === 'stream' ? inBatchOrder(batches, folder) : documents;
  const used = new Set(files);
  const others = all.filter((file) => !used.has(file));
  if (others.length > 0) note(`Ignored ${plural(others.length, 'other file')} in the folder: ${list(others)}.`);
  return { kind, files };
}

/** The result of an earlier run may lie among the documents, with a list of its files. */
function withoutResults(folder: string, files: readonly string[]): string[] {
  const parents = new Set(files.map((file) => posix.dirname(file)));
  const results = [...parents].flatMap((parent) => {
    const list = join(folder, parent, RESULT_LIST);
    const names = existsSync(list) ? readFileSync(list, 'utf8').split('\n') : [];
    return names.map((name) => posix.join(parent, name));
  });
  const written = new Set(results);
  return files.filter((file) => !written.has(file));
}

function inBatchOrder(files: readonly string[], folder: string): string[] {
  const batches = files
    .map((file) => ({ file, index: Number(BATCH_FILE.exec(file)?.[2]) }))
    .sort((a, b) => a.index - b.index);
  const twin = batches.findIndex(({ index }, at) => at > 0 && index === batches[at - 1].index);
  if (twin > 0) {
    const pair = printable(`${batches[twin - 1].file} and ${batches[twin].file}`);
    throw inputError(`${pair} have the same number, so the order of the stream is unclear.`, {
      place: { file: folder },
      remedy: 'Keep one stream in a folder.',
    });
  }
  return batches.map(({ file }) => file);
}
