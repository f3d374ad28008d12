import { Parameterizer } from '@kdd/parameters';
import { taskOptions } from '@kdd/task';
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
      parameterizer.parseWithSweeps(options, invocation.given, { key: 'algorithms', shared: ['seed'] }),
      invocation,
    );
  },
};
