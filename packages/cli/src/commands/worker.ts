import { KddError, printable } from '@kdd/core';
import { redisOptions, runWorker } from '@kdd/distributed';
import { option, Parameterizer } from '@kdd/parameters';
import * as z from 'zod';
import type { Command } from '../command.js';
import { verbosityOptions } from '../terminal.js';

const options = {
  ...redisOptions,
  data: option('worker.data', z.string().min(1).default('.'), 'The only folder in which jobs may read and write.'),
  threads: option(
    'threads',
    z.int().min(1).max(256).default(1),
    'Threads for one job. A shard takes one, so start a worker per core.',
  ),
  verbose: verbosityOptions.verbose,
};

export const workerCommand: Command = {
  usage: 'worker',
  summary: 'Runs the jobs of commands with -executor bullmq, until it is stopped.',
  options,
  async run({ registry, given, terminal }) {
    const { data, verbose, ...settings } = new Parameterizer(registry).parse(options, given);
    try {
      process.chdir(data);
    } catch (cause) {
      throw new KddError('KDD_PARAMETER', `The data folder ${printable(data)} cannot be entered.`, {
        remedy: 'Check -data.',
        cause,
      });
    }
    const tell = (message: string): void => terminal.tell(message);
    terminal.interruption.listen();
    const { signal } = terminal.interruption;
    await runWorker({ ...settings, registry, signal, tell, debug: verbose ? tell : () => undefined });
  },
};
