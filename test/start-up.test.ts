import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, ROOT } from './support/index.js';

const FOLDER = join(ROOT, 'dist/command');

test("the command's chunks are ASCII, as its loader assumes", () => {
  const scripts = readdirSync(FOLDER).filter((name) => name.endsWith('.script'));
  expect(scripts).toContain('cli.script');
  expect(scripts.filter((name) => /[\x80-\xff]/.test(readFileSync(join(FOLDER, name), 'latin1')))).toEqual([]);
});

test('the command gives the same result where V8 refuses its bytecode', () => {
  const args = ['-dbc.in', join(ROOT, 'examples/data/points.csv'), '-algorithm', 'kmeans', '-k', '3', '-format', 'csv'];
  const [usual, refused] = [[], ['--no-opt']].map((flags) =>
    spawnSync(process.execPath, [...flags, CLI, ...args], { encoding: 'utf8' }),
  );
  expect(usual.stdout).toContain('cluster');
  expect([refused.status, refused.stdout]).toEqual([0, usual.stdout]);
});
