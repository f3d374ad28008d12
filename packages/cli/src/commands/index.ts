import type { Command } from '../command.js';
import { completionCommand } from './completion.js';
import { describeCommand } from './describe.js';
import { ellkmCommand } from './ellkm.js';
import { guiCommand } from './gui.js';
import { inspectCommand } from './inspect.js';
import { listCommand } from './list.js';
import { newPluginCommand } from './new-plugin.js';
import { predictCommand } from './predict.js';
import { queryCommand } from './query.js';
import { workerCommand } from './worker.js';

export { runCommand } from './run.js';

export const commands: readonly Command[] = [
  inspectCommand,
  guiCommand,
  listCommand,
  describeCommand,
  predictCommand,
  queryCommand,
  ellkmCommand,
  workerCommand,
  newPluginCommand,
  completionCommand,
];
