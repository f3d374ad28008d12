import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { isInside } from '../jobs/confine.js';

const MOST_LISTED = 1000;
const MOST_PER_SUBFOLDER = 50;
const MOST_DEPTH = 3;

/** Paths to pick from, the nearest first if there are too many. A folder's ends in a slash. Others can still be typed. */
export async function listFolder(root: string): Promise<string[]> {
  const listed: string[] = [];
  const folders = [''];
  for (const folder of folders) {
    const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(() => []);
    const shown = entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules');
    for (const entry of shown.slice(0, folder === '' ? undefined : MOST_PER_SUBFOLDER)) {
      if (listed.length === MOST_LISTED) return listed;
      const path = folder + entry.name;
      if (entry.isDirectory()) {
        listed.push(`${path}/`);
        if (path.split('/').length < MOST_DEPTH) folders.push(`${path}/`);
      } else if (entry.isFile() || (await linksToFileInside(root, join(root, path)))) listed.push(path);
    }
  }
  return listed;
}

async function linksToFileInside(root: string, path: string): Promise<boolean> {
  return isInside([root], path) && (await stat(path).catch(() => undefined))?.isFile() === true;
}
