import type { Result } from '@kdd/core';
import type { Algorithm, Database } from '@kdd/database';
import { MemoryConnection, type MemoryData } from '@kdd/datasource';
import { AutomaticEvaluation } from '@kdd/evaluation';
import { checkOptions, type OptionValues } from '@kdd/parameters';
import { evaluate, Registry, runAlgorithm, taskOptions, withServices, type RunOptions } from '@kdd/task';
import { builtIns } from './built-ins.js';
import { KDDTask, type KDDTaskConfig } from './kdd-task.js';

const options = { algorithms: taskOptions.algorithms, seed: taskOptions.seed, threads: taskOptions.threads };

/** Unlike `instanceof`, it also knows one from a plugin's own copy of kdd. */
const isDatabase = (data: unknown): data is Database => 'buildIndexes' in Object(data);

/** Runs one algorithm on data in memory or on a database, and returns its result. */
export async function run<R extends Result>(
  algorithm: Algorithm<R>,
  data: MemoryData | Database,
  {
    seed,
    threads,
    plugins = [],
    ...following
  }: RunOptions & Pick<KDDTaskConfig<[]>, 'seed' | 'threads' | 'plugins'> = {},
): Promise<R> {
  const config = checkOptions('run', options, { algorithms: [algorithm], seed, threads }) as OptionValues<
    typeof options
  >;
  if (!isDatabase(data)) {
    const { results } = await new KDDTask({ ...config, plugins, connection: MemoryConnection({ data }) }).run(
      following,
    );
    return results[0] as R;
  }
  const registry = new Registry([builtIns, ...plugins]);
  registry.guard(config);
  return withServices(registry, { ...following, ...config }, async (services) => {
    const context = { ...services.context, database: data, algorithm };
    return evaluate(await runAlgorithm(algorithm, context), [AutomaticEvaluation()], context);
  });
}
