import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { KddError, messageOf } from '@kdd/core';
import { ParameterError, Parameterizer } from '@kdd/parameters';
import type { Command } from '../command.js';

export const newPluginCommand: Command = {
  usage: 'new-plugin <dir>',
  summary: 'Writes a small working plugin, with a test, into a new folder.',
  options: {},
  async run({ positionals: { dir = '' }, given, registry, terminal }) {
    new Parameterizer(registry).parse({}, given);
    if (dir === '') throw new ParameterError([{ message: 'new-plugin needs the name of a folder.' }]);
    const { pluginFiles } = await import('../plugin-template.js');
    const name = packageNameFor(dir);
    const links = runningPackages();
    writePackage(dir, pluginFiles(name, links), links);
    const folder = /^[\w./@][\w./@-]*$/.test(dir) ? dir : `'${dir.replaceAll("'", "'\\''")}'`;
    await terminal.print([
      `Wrote the plugin ${name}. Its algorithm is in index.js, and its tests are in index.test.js.`,
      '',
      `  Try it:   kdd -plugin ${folder} -dbc.in FILE -algorithm FarFromCentre`,
      `  Test it:  cd ${folder} && npm test`,
    ]);
  },
};

function packageNameFor(dir: string): string {
  const words =
    basename(resolve(dir))
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  const name = words.join('-');
  return ['', 'kdd', 'zod'].includes(name) ? 'kdd-plugin' : name;
}

/** Linked into the plugin, so that its tests run at once, offline, and against this very kdd. */
function runningPackages(): Record<string, string> {
  const running = createRequire(import.meta.url);
  return Object.fromEntries(['kdd', 'zod'].map((name) => [name, dirname(running.resolve(`${name}/package.json`))]));
}

function writePackage(dir: string, files: Record<string, string>, links: Record<string, string>): void {
  const place = { file: dir };
  try {
    if (existsSync(dir) && readdirSync(dir).some((entry) => entry !== '.git'))
      throw new Error('the folder is not empty');
    mkdirSync(join(dir, 'node_modules'), { recursive: true });
    for (const [file, text] of Object.entries(files)) writeFileSync(join(dir, file), text, { flag: 'wx' });
    for (const [name, folder] of Object.entries(links))
      symlinkSync(folder, join(dir, 'node_modules', name), 'junction');
  } catch (cause) {
    const remedy = 'Name a new folder, in a place where you may write.';
    throw new KddError('KDD_OUTPUT', `The plugin cannot be written: ${messageOf(cause)}.`, { place, remedy, cause });
  }
}
