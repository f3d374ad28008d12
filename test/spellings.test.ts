import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtIns } from '@kdd/kdd';
import { defineComponent, option } from '@kdd/parameters';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { commands, runCommand } from '../packages/cli/src/commands/index.js';
import { ROOT } from './support/index.js';
import { brokenSpellings, entriesOf, fromText, toText } from './support/spellings.js';

const RECORD = join(ROOT, 'test/samples/spellings.txt');
const ADVICE = 'See "Short spellings" in docs/development.md';

test('every short name and flag that once worked means what it did', async () => {
  const options = commands.map(({ usage, options }) => [usage.split(' ')[0], options]);
  const now = entriesOf(builtIns.components, { run: runCommand.options, ...Object.fromEntries(options) });
  const before = existsSync(RECORD) ? fromText(readFileSync(RECORD, 'utf8')) : [];
  // First, so that an update of the record cannot bury a loss.
  expect(brokenSpellings(before, now), ADVICE).toEqual([]);
  await expect(toText(now), ADVICE).toMatchFileSnapshot(RECORD);
});

const component = (name: string, flags: string[] = [], aliases: string[] = []) => {
  const options = flags.map((spelled) => {
    const [flag, ...aliases] = spelled.split('=');
    return [flag, option(flag, z.int(), 'A number.', { aliases })];
  });
  const info = { name, aliases, summary: 'A part.', options: Object.fromEntries(options) };
  return defineComponent({ name: 'part' }, info, () => ({}));
};
const [A, B] = [component('x.A', ['a.k', 'a.seed']), component('x.B')];

test.each<[string, any[], string[]]>([
  ['a new component may use any flag', [A, B, component('C', ['c.k'])], []],
  ['a name with the same ending', [A, B, component('y.B')], ['b no longer means part x.B']],
  ['the same, mended by an alias', [A, component('x.B', [], ['B']), component('y.B')], []],
  ['a removal', [A], ['x.b no longer means part x.B', 'b no longer means part x.B']],
  [
    'an option with the same ending',
    [component('x.A', ['a.k', 'a.seed', 'inner.k']), B],
    ['-k meant -a.k, and now means -a.k or -inner.k: part x.A'],
  ],
  [
    'such an option on another component',
    [A, component('x.B', ['b.k'])],
    ['-k meant -a.k, and now means -a.k or -b.k: part x.A with part x.B'],
  ],
  ['the same, mended by an alias', [component('x.A', ['a.k=k', 'a.seed']), component('x.B', ['b.k'])], []],
  ["an ending that is the whole name of a task's option", [A, component('x.B', ['b.seed'])], []],
])('the guard judges %s', (_, later, broken) => {
  const run = { seed: option('seed', z.int(), 'A number.') };
  expect(brokenSpellings(fromText(toText(entriesOf([A, B], { run }))), entriesOf(later, { run }))).toEqual(broken);
});
