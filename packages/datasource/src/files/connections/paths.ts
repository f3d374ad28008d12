import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { inputError } from '@kdd/core';
import { STANDARD_INPUT, statOf, unreadable } from '../bytes/origin.js';

const MOST_FOLDER_DEPTH = 16;

/** The paths that the user's words stand for. A word that names nothing may be a comma list or a glob. */
export async function expandPaths(words: readonly string[]): Promise<string[]> {
  const paths: string[][] = [];
  for (const word of words) paths.push(await expand(word));
  return paths.flat();
}

async function expand(word: string): Promise<string[]> {
  if (word === STANDARD_INPUT || existsSync(word)) return [word];
  const parts = word.split(',');
  const isPattern = (text: string): boolean => /[*?[{]/.test(text);
  if (parts.length > 1 && !word.includes('{') && parts.some((part) => existsSync(part) || isPattern(part))) {
    return expandPaths(parts);
  }
  if (!isPattern(word)) return [word];
  const { glob } = await import('tinyglobby');
  const matches = await glob(word, { absolute: word.startsWith('/'), expandDirectories: false });
  if (matches.length > 0) return inNaturalOrder(matches);
  throw inputError('No file matches this pattern.', { place: { file: word }, remedy: 'Check the path.' });
}

export function isFolder(path: string): boolean {
  return path !== STANDARD_INPUT && statOf(path).isDirectory();
}

/** The files in a folder and below it, without hidden ones, as paths from the folder with forward slashes. */
export async function listFiles(folder: string, depth: number = 0): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) =>
    Promise.reject(unreadable(folder, error)),
  );
  const files: string[][] = [];
  for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) files.push([entry.name]);
    else if (depth < MOST_FOLDER_DEPTH)
      files.push((await listFiles(path, depth + 1)).map((file) => `${entry.name}/${file}`));
  }
  return inNaturalOrder(files.flat());
}

/** The paths from the deepest folder that holds them all. */
export function withoutCommonFolder(paths: readonly string[]): string[] {
  const parts = paths.map((path) => resolve(path).split(sep));
  let depth = 0;
  while (parts.every((each) => depth < each.length - 1 && each[depth] === parts[0][depth])) depth++;
  return parts.map((each) => each.slice(depth).join('/'));
}

/** Sorts alike in every locale, with numbers by their value: a2 before a10. */
function inNaturalOrder(names: readonly string[]): string[] {
  const keyed = names.map((name) => ({
    name,
    key: `${name.replace(/\d+/g, (digits) => digits.padStart(24, '0'))}\0${name}`,
  }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ name }) => name);
}
