import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { basename, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { formatCount } from '@kdd/core';
import type { Upload } from '../protocol.js';
import { listFolder } from './folder.js';
import { declaredLength, Refusal } from './http.js';

export const MEGABYTE = 2 ** 20;
const MOST_NAME_CHARACTERS = 60;

/** Copies of the files that are dropped on the page. Those dropped together share a folder. */
export class Uploads {
  private readonly groups = new Map<string, Set<string>>();
  /** By the path of the copy. */
  private readonly givenNames = new Map<string, string>();
  private used = 0;

  constructor(private readonly place: { readonly folder: string; readonly root: string; readonly limit: number }) {}

  async receive(request: IncomingMessage, parameters: URLSearchParams): Promise<Upload> {
    const { folder, root, limit } = this.place;
    const size = declaredLength(request);
    if (this.used + size > limit) {
      const remedy = 'Put the file in the folder that kdd gui started in, or start it with a higher -upload.limit.';
      throw new Refusal(413, `Uploads are limited to ${formatCount(limit / MEGABYTE)} MB in all. ${remedy}`);
    }
    this.used += size;
    let path: string | undefined;
    try {
      const group = parameters.get('group') ?? (await this.newGroup());
      const names = this.groups.get(group);
      if (!names) throw new Refusal(404, 'There is no such group of uploads.');
      const givenName = basename(parameters.get('name') ?? '');
      let name = safeName(givenName);
      while (names.has(name)) name = `_${name}`;
      names.add(name);
      path = join(folder, group, name);
      await pipeline(request, createWriteStream(path, { flags: 'wx' }));
      this.givenNames.set(path, givenName || name);
      if (names.size > 1) return { path: inputFor(join(folder, group), [...names]), group, temporary: true };
      const twin = await findTwin(root, { copy: path, name: givenName, size });
      return { path: twin ?? path, group, temporary: twin === undefined };
    } catch (error) {
      this.used -= size;
      if (path !== undefined) await rm(path, { force: true });
      throw error;
    }
  }

  /** A report outlives the copy, so its command names the file as the user knows it. */
  ownName(word: string): string {
    if (!word.startsWith(this.place.folder)) return word;
    if (word.endsWith(sep)) return '.';
    const names = word.split(',').map((path) => this.givenNames.get(path) ?? basename(path));
    return names.map((name) => (name.startsWith('-') ? `./${name}` : name)).join(',');
  }

  /**
   * The words for a run that starts in the folder of its uploads, so that its results name no temporary path. They stay
   * as they are if one may be a path from the starting folder.
   */
  localize(words: readonly string[]): { readonly words: readonly string[]; readonly folder?: string } {
    const { folder: uploads, root } = this.place;
    const folder = [...this.groups.keys()]
      .map((group) => join(uploads, group) + sep)
      .find((group) => words.some((word) => word.startsWith(group)));
    const isLocal = (word: string): boolean => word.split(',').some((part) => part && existsSync(join(root, part)));
    if (folder === undefined || words.some((word) => !word.startsWith(folder) && isLocal(word))) return { words };
    const shorten = (word: string): string => word.replaceAll(`${folder}-`, './-').replaceAll(folder, '') || '.';
    return { words: words.map((word) => (word.startsWith(folder) ? shorten(word) : word)), folder };
  }

  private async newGroup(): Promise<string> {
    const group = basename(await mkdtemp(join(this.place.folder, 'u')));
    this.groups.set(group, new Set());
    return group;
  }
}

/** Documents and the batches of a stream are read as a folder, other files as a list. */
function inputFor(folder: string, names: readonly string[]): string {
  const fillsFolder = names.every((name) => /(\.txt|_\d+\.csv)(\.gz)?$/i.test(name));
  return fillsFolder ? folder + sep : names.map((name) => join(folder, name)).join(',');
}

/** The name is kept as far as is harmless, since it tells the format and stands in the report. */
function safeName(name: string): string {
  const plain = name.replace(/[^\p{L}\p{M}\p{N} ._()'+-]/gu, '_');
  return [...plain]
    .slice(-MOST_NAME_CHARACTERS)
    .join('')
    .replace(/^\.|^-?$/, '_');
}

/** A browser does not tell where a file lies. If it is in the folder, a command that names it there outlives the copy. */
async function findTwin(
  root: string,
  { copy, name, size }: { readonly copy: string; readonly name: string; readonly size: number },
): Promise<string | undefined> {
  for (const path of await listFolder(root)) {
    if (basename(path) !== name || path.endsWith('/')) continue;
    const file = join(root, path);
    const same = async (): Promise<boolean> =>
      (await stat(file)).size === size && (await digestOf(file)) === (await digestOf(copy));
    if (await same().catch(() => false)) return path;
  }
  return undefined;
}

async function digestOf(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const piece of createReadStream(file)) hash.update(piece as Buffer);
  return hash.digest('hex');
}
