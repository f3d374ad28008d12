import { once } from 'node:events';
import { printable } from '@kdd/core';
import { option, Parameterizer, splitArguments } from '@kdd/parameters';
import * as z from 'zod';
import type { Command } from '../command.js';
import { pluginOptions } from '../plugins.js';

const options = {
  port: option('port', z.int().min(0).max(65535).default(0), 'The port on 127.0.0.1; 0 takes any that is free.'),
  uploadMegabytes: option(
    'upload.limit',
    z.int().min(0).default(2048),
    'The most megabytes that may be dropped on the page, in all.',
  ),
};

export const guiCommand: Command = {
  usage: 'gui',
  summary: 'Serves a page on which to choose a file, fill in options, run and see the report.',
  options,
  async run({ given, registry, terminal }) {
    const chosen = new Parameterizer(registry).parse(options, given);
    const { isJobProcess, performJob, startGui } = await import('@kdd/gui');
    if (isJobProcess()) return performJob(registry);

    const { interruption } = terminal;
    interruption.listen();
    const [, script, ...commandLine] = process.argv;
    const gui = await startGui({
      ...chosen,
      registry,
      program: [script, 'gui'],
      pluginWords: pluginWords(commandLine),
    });
    try {
      await terminal.print([
        `Open ${gui.url}`,
        `The page can read the files under ${printable(process.cwd())}. Ctrl-C stops it.`,
      ]);
      if (!interruption.signal.aborted) await once(interruption.signal, 'abort');
    } finally {
      await gui.close();
    }
  },
};

function pluginWords(commandLine: readonly string[]): string[] {
  return splitArguments(commandLine)
    .filter(({ name }) => name === pluginOptions.plugins.flag)
    .flatMap(({ name, words: [list] }) => (list.startsWith('-') ? [`-${name}=${list}`] : [`-${name}`, list]));
}
