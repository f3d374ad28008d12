import { formatCount, hidePasswords } from '@kdd/core';
import { option, shellCommand, type OptionValues } from '@kdd/parameters';
import { prepareTask, type TaskConfig } from '@kdd/task';
import { HtmlWriter, SummaryWriter, type Statistics, type Writer } from '@kdd/writers';
import * as z from 'zod';
import type { Invocation } from './command.js';
import { outputOptions, writersFor } from './output-options.js';
import { verbosityOptions } from './terminal.js';

/** What a command line adds to a task's own options. */
export const reportingOptions = {
  ...outputOptions,
  ...verbosityOptions,
  time: option('time', z.boolean().default(false), 'Show how long each phase took, on standard error.'),
};

export async function runTask(
  { format, out, verbose, quiet, time, ...task }: TaskConfig & OptionValues<typeof reportingOptions>,
  { registry, terminal }: Invocation,
): Promise<void> {
  const writers = writersFor({ format, out }, task.writers).map(withCommandLine);
  const notesReachUser = format === 'json' || writers.at(-1)?.definition === SummaryWriter.definition;
  const { statistics } = await prepareTask(registry, { ...task, writers })(
    terminal.follow({ verbose, quiet }, !notesReachUser),
  );
  if (time) terminal.tell(statisticsText(statistics));
}

/** A report shows the command that made it. */
function withCommandLine(writer: Writer): Writer {
  if (writer.definition !== HtmlWriter.definition || writer.options.command !== undefined) return writer;
  return HtmlWriter({ ...writer.options, command: shellCommand(['kdd', ...process.argv.slice(2).map(hidePasswords)]) });
}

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
