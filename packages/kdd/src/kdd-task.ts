import type { Result } from '@kdd/core';
import type { Algorithm } from '@kdd/database';
import { checkKeys } from '@kdd/parameters';
import {
  prepareTask,
  Registry,
  RUN_OPTIONS,
  type Plugin,
  type ResultsOf,
  type RunOptions,
  type TaskConfig,
  type TaskReport,
} from '@kdd/task';
import { builtIns } from './built-ins.js';

/** The parts of a task, and the plugins whose components it may need to find by itself, such as indexes. */
export interface KDDTaskConfig<Algorithms extends readonly Algorithm[]> extends TaskConfig<Algorithms> {
  readonly plugins?: readonly Plugin[];
}

/** Reads data, runs algorithms on it, evaluates their results and hands them to writers. */
export class KDDTask<const Algorithms extends readonly Algorithm[] = readonly Algorithm[]> {
  readonly #run: (options: RunOptions) => Promise<TaskReport>;

  /** Checks the parts and does no work. */
  constructor({ plugins = [], ...config }: KDDTaskConfig<Algorithms>) {
    this.#run = prepareTask(new Registry([builtIns, ...plugins]), config);
  }

  /** Runs the task. It can run again, or beside itself: runs share nothing. */
  async run(options: RunOptions = {}): Promise<TaskReport<ResultsOf<Algorithms>>> {
    checkKeys('task.run', options, RUN_OPTIONS);
    const report = await this.#run(options);
    // A program gets plain data, with no field left to be made on demand.
    const results: readonly Result[] = report.results.map((result) => ({ ...result }));
    return { ...report, results } as TaskReport<ResultsOf<Algorithms>>;
  }
}
