import { readdirSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join } from 'node:path';
import { quote } from '@kdd/core';
import { nearest } from '@kdd/parameters';

/** What may have been meant by a path that leads nowhere. */
export function adviceOnPath(path: string): string {
  if (/^[a-z][a-z\d]+:\/\//i.test(path)) return 'kdd reads no addresses, so download it first.';
  if (path.startsWith('~')) return 'The shell left the ~ as it is, so write the folder out.';
  const similar = similarName(basename(path), namesIn(dirname(path)));
  if (similar === undefined)
    return isAbsolute(path) ? 'Check the path.' : `Check the path, which starts from ${process.cwd()}.`;
  const meant = join(dirname(path), similar);
  return `Did you mean ${quote(meant)}?${meant.includes(' ') ? ' Keep the quotes.' : ''}`;
}

function similarName(typed: string, names: readonly string[]): string | undefined {
  const stem = nearest(stemOf(typed), names.map(stemOf));
  const alike = names.filter((name) => stemOf(name) === stem);
  return alike.find((name) => extname(name) === extname(typed)) ?? alike.at(0);
}

const stemOf = (name: string): string => name.split('.')[0];

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => !name.startsWith('.'));
  } catch {
    return [];
  }
}
