import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';

const FOLDER = '.cache/bench';

/** The path of a data file, which is written on first use. Give it a new name when its lines change. */
export function cachedFile(name: string, lines: () => Iterable<string>): string {
  const path = `${FOLDER}/${name}`;
  if (existsSync(path)) return path;
  mkdirSync(FOLDER, { recursive: true });
  const file = openSync(`${path}.partial`, 'w');
  try {
    for (const line of lines()) writeFileSync(file, `${line}\n`);
  } finally {
    closeSync(file);
  }
  renameSync(`${path}.partial`, path);
  return path;
}
