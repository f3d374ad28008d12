import type { Result } from '@kdd/core';
import type { Algorithm, Database } from '@kdd/database';
import { type Connection, type MemoryData } from '@kdd/datasource';
import { AutomaticEvaluation } from '@kdd/evaluation';
import { checkKeys, checkOptions, isComponent, ParameterError, type OptionValues } from '@kdd/parameters';
import { evaluate, Registry, RUN_OPTIONS, runAlgorithm, taskOptions, withServices, type RunOptions } from '@kdd/task';
import { builtIns } from './built-ins.js';
import { connectionTo } from './connection-to.js';
import { KDDTask, type KDDTaskConfig } from './kdd-task.js';

const options = { algorithms: taskOptions.algorithms, seed: taskOptions.seed, threads: taskOptions.threads };

/** Unlike `instanceof`, it also knows one from a plugin's own copy of kdd. */
const isDatabase = (data: unknown): data is Database => 'buildIndexes' in Object(data);

/** Runs one algorithm on data in memory, a connection or a database, and returns its result: for a stream, the last. */
export async function run<R extends Result>(
  algorithm: Algorithm<R>,
  data: MemoryData | Connection | Database,
  settings: RunOptions & Pick<KDDTaskConfig<[]>, 'seed' | 'threads' | 'plugins'> = {},
): Promise<R> {
  if (!isComponent(algorithm) || (data as unknown) === undefined) {
    const message =
      'run takes an algorithm that was called with its options, then the data: run(KMeans({ k: 3 }), rows).';
    throw new ParameterError([{ message }]);
  }
  checkKeys('run', settings, ['seed', 'threads', 'plugins', ...RUN_OPTIONS]);
  const { seed, threads, plugins = [], ...following } = settings;
  const config = checkOptions('run', options, { algorithms: [algorithm], seed, threads }) as OptionValues<
    typeof options
  >;
  if (!isDatabase(data)) {
    const { results } = await new KDDTask({ ...config, plugins, connection: connectionTo(data) }).run(following);
    return results.at(-1) as R;
  }
  const registry = new Registry([builtIns, ...plugins]);
  registry.guard(config);
  return withServices(registry, { ...following, ...config }, async (services) => {
    const context = { ...services.context, database: data, algorithm };
    return evaluate({ ...(await runAlgorithm(algorithm, context)) }, [AutomaticEvaluation()], context);
  });
}
