import { Parameterizer, type Argument } from '@kdd/parameters';
import { TASK_SWEEPS, taskOptions } from '@kdd/task';
import { ResultWriter } from '@kdd/writers';
import type { Command } from '../command.js';
import { reportingOptions, runTask } from '../run-task.js';

const options = { ...taskOptions, ...reportingOptions };

/** What `kdd` does when no command is named: it runs a task. */
export const runCommand: Command = {
  usage: '',
  summary: 'Runs algorithms on data.',
  options,
  run(invocation) {
    const parameterizer = new Parameterizer(invocation.registry);
    return runTask(
      parameterizer.parseWithSweeps(options, withImpliedWriter(invocation.given), TASK_SWEEPS),
      invocation,
    );
  },
};

/** ELKI's default handler is ResultWriter, so its command lines use `-out.gzip` and the like without naming it. */
function withImpliedWriter(given: readonly Argument[]): readonly Argument[] {
  const { flag } = taskOptions.writers;
  const isImplied = given.some(({ name }) => name.startsWith('out.')) && !given.some(({ name }) => name === flag);
  return isImplied ? [...given, { name: flag, words: [ResultWriter.definition.name] }] : given;
}
