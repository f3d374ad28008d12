import { linkSync, lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../../test/support/index.js';
import { writeFiles } from './files.js';
import { writeFolder } from './result-folder.js';
import { checkTargets } from './targets.js';

const context = { inputFiles: [], checkpoint: async () => undefined };

it.each([
  ['a full disk', Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' }), /Cannot write .*b.txt: the disk is full/],
  ['any other failure', new Error('Stopped.'), /Stopped/],
])('leaves the old files and nothing else after %s', async (_, error, message) => {
  const folder = scratchFolder({ 'a.txt': 'old' });
  function* failing() {
    yield 'x'.repeat(100_000);
    throw error;
  }
  const files = [
    { path: join(folder, 'a.txt'), content: ['new'] },
    { path: join(folder, 'b.txt'), content: failing() },
  ];
  await expect(writeFiles(files, context)).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual(['a.txt']);
  expect(readFileSync(join(folder, 'a.txt'), 'utf8')).toBe('old');
});

it('appends, and writes through a link', async () => {
  const folder = scratchFolder({ 'real.txt': 'one ' });
  symlinkSync('real.txt', join(folder, 'link.txt'));
  await writeFiles([{ path: join(folder, 'link.txt'), content: ['two'], append: true }], context);
  expect(readFileSync(join(folder, 'real.txt'), 'utf8')).toBe('one two');
  expect(lstatSync(join(folder, 'link.txt')).isSymbolicLink()).toBe(true);
});

it('knows an input file under its other names', async () => {
  const folder = scratchFolder({ 'in.csv': '1' });
  symlinkSync('in.csv', join(folder, 'soft.csv'));
  linkSync(join(folder, 'in.csv'), join(folder, 'hard.csv'));
  for (const name of ['in.csv', 'soft.csv', 'hard.csv']) {
    await expect(checkTargets([join(folder, name)], [join(folder, 'in.csv')])).rejects.toThrow(
      'would replace an input file',
    );
  }
  await expect(checkTargets([join(folder, 'in.csv/out.json')], [])).rejects.toThrow('a part of the path is a file');
});

it("removes an earlier run's files from a folder, and only those", async () => {
  const folder = scratchFolder({ 'notes.txt': 'mine' });
  const parts = (...names) => names.map((path) => ({ path, content: ['x'] }));
  await writeFolder(folder, parts('cluster_0.txt', 'cluster_1.txt', 'result_1/noise.txt'), context);
  await writeFolder(folder, parts('cluster_0.txt'), context);
  expect(readdirSync(folder).sort()).toEqual(['.kdd-files', 'cluster_0.txt', 'notes.txt']);
});

it.each([
  [1, ['.kdd-files', 'cluster_0.txt']],
  [2, ['.kdd-files', 'cluster_0.txt', 'cluster_1.txt', 'result_1']],
])('follows a stored list of files only if it knows its version: %i', async (version, left) => {
  const sample = readFileSync(new URL('samples/kdd-files-v1.txt', import.meta.url), 'utf8');
  const list = sample.replace('kdd-files 1', `kdd-files ${version}`);
  const folder = scratchFolder({ '.kdd-files': list, 'cluster_1.txt': 'old', 'result_1/noise.txt': 'old' });
  await writeFolder(folder, [{ path: 'cluster_0.txt', content: ['new'] }], context);
  expect(readdirSync(folder).sort()).toEqual(left);
});
