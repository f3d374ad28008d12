import { formatCount } from '@kdd/core';
import { option, Parameterizer } from '@kdd/parameters';
import { prepareTask, taskOptions } from '@kdd/task';
import { SummaryWriter, type Statistics } from '@kdd/writers';
import * as z from 'zod';
import type { Command } from '../command.js';
import { outputOptions, writersFor } from '../output-options.js';
import { verbosityOptions } from '../terminal.js';

const options = {
  ...taskOptions,
  ...outputOptions,
  ...verbosityOptions,
  time: option('time', z.boolean().default(false), 'Show how long each phase took, on standard error.'),
};

/** What `kdd` does when no command is named: it runs a task. */
export const runCommand: Command = {
  usage: '',
  summary: 'Runs algorithms on data.',
  options,
  async run({ given, registry, terminal }) {
    const { format, out, verbose, quiet, time, ...task } = new Parameterizer(registry).parse(options, given);
    const writers = writersFor({ format, out }, task.writers);
    const notesReachUser = format === 'json' || writers.at(-1)?.definition === SummaryWriter.definition;
    const { statistics } = await prepareTask(registry, { ...task, writers })(
      terminal.follow({ verbose, quiet }, !notesReachUser),
    );
    if (time) terminal.tell(statisticsText(statistics));
  },
};

function statisticsText({ milliseconds, indexes }: Statistics): string {
  const phases = Object.entries({ ...milliseconds, 'in all': performance.now() });
  return [
    `Time: ${phases.map(([phase, taken]) => `${phase} ${formatCount(Math.round(taken))} ms`).join(', ')}`,
    ...indexes.map(
      ({ name, logicalPageAccesses, physicalReads, physicalWrites }) =>
        `${name}: ${formatCount(logicalPageAccesses)} page accesses, ${formatCount(physicalReads)} physical reads, ${formatCount(physicalWrites)} physical writes`,
    ),
  ].join('\n');
}
