import type { Result } from '@kdd/core';
import { Database, type Algorithm } from '@kdd/database';
import { MemoryConnection, type MemoryData } from '@kdd/datasource';
import { AutomaticEvaluation } from '@kdd/evaluation';
import { checkOptions, type OptionValues } from '@kdd/parameters';
import {
  evaluate,
  Registry,
  runAlgorithm,
  taskOptions,
  withServices,
  type RunOptions,
  type TaskConfig,
} from '@kdd/task';
import { KDDTask } from './kdd-task.js';

const options = { algorithms: taskOptions.algorithms, seed: taskOptions.seed, threads: taskOptions.threads };

/** Runs one algorithm on data in memory or on a database, and returns its result. */
export async function run<R extends Result>(
  algorithm: Algorithm<R>,
  data: MemoryData | Database,
  { seed, threads, ...following }: RunOptions & Pick<TaskConfig, 'seed' | 'threads'> = {},
): Promise<R> {
  const config = checkOptions('run', options, { algorithms: [algorithm], seed, threads }) as OptionValues<
    typeof options
  >;
  if (!(data instanceof Database)) {
    const { results } = await new KDDTask({ ...config, connection: MemoryConnection({ data }) }).run(following);
    return results[0] as R;
  }
  return withServices(new Registry(), { ...following, ...config }, async (services) => {
    const context = { ...services.context, database: data, algorithm };
    return evaluate(await runAlgorithm(algorithm, context), [AutomaticEvaluation()], context);
  });
}
