import { readFile, rm, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { listSome } from '@kdd/core';
import { writeFiles, type OutputContext, type OutputFile } from './files.js';
import { refuseInput, statIfPresent } from './targets.js';

/** Lists what the last run wrote, so that its `cluster_7.txt` does not outlive it beside the three clusters of the next. */
const MANIFEST = '.kdd-files';
const MANIFEST_HEADER = '# kdd-files 1';
const PART_FILE = /^(result_\d+\/)?[\p{L}\p{N} _-]+\.txt(\.gz)?$/u;

interface FolderContext extends OutputContext {
  readonly warn?: (message: string) => void;
}

/** Writes files, by their paths within a folder, in place of those of an earlier run. Other files there stay. */
export async function writeFolder(folder: string, files: Iterable<OutputFile>, context: FolderContext): Promise<void> {
  const manifest = join(folder, MANIFEST);
  const [header, ...listed] = (await readFile(manifest, 'utf8').catch(() => '')).split(/\r?\n/);
  // Nothing is removed on the word of a list that this version cannot read.
  const earlier = new Set(header === MANIFEST_HEADER ? listed.filter((name) => PART_FILE.test(name)) : []);
  const written: string[] = [];
  const replaced: string[] = [];

  function* inFolder(): Generator<OutputFile> {
    for (const { path, content } of files) {
      if (!earlier.delete(path) && statIfPresent(join(folder, path))) replaced.push(path);
      written.push(path);
      yield { path: join(folder, path), content };
    }
    for (const stale of earlier) refuseInput(join(folder, stale), context.inputFiles);
    yield { path: manifest, content: [[MANIFEST_HEADER, ...written].join('\n')] };
  }

  await writeFiles(inFolder(), context);
  for (const stale of earlier) {
    await rm(join(folder, stale), { force: true });
    if (dirname(stale) !== '.') await rmdir(join(folder, dirname(stale))).catch(() => undefined);
  }
  if (replaced.length > 0) context.warn?.(`Replaced ${listSome(replaced)} in ${folder}.`);
}
