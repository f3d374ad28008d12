import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { shellCommand } from './shell.js';

it('leaves ordinary words alone', () => {
  const line = 'kdd -dbc.in données/a_1.csv -k 2..6 -dbc.filter a,b -x=1';
  expect(shellCommand(line.split(' '))).toBe(line);
});

it.skipIf(process.platform === 'win32')('gives a shell the same words back', () => {
  const special = fc.constantFrom(...'\'"`$\\ \n\t*?[]{}~#!&|;<>()=é');
  const words = ['', '~', '=x', ...fc.sample(fc.string({ unit: fc.oneof(special, fc.constant('a')) }), 300)];
  const printed = execFileSync('sh', ['-c', shellCommand(['printf', '%s\\0', ...words])], { encoding: 'utf8' });
  expect(printed.split('\0').slice(0, -1)).toEqual(words);
});
