import type { ClusteringResult } from '@kdd/core';
import type { Connection, MemoryData } from '@kdd/datasource';
import { checkKeys } from '@kdd/parameters';
import {
  predictionStages,
  prepareTask,
  Registry,
  RUN_OPTIONS,
  type Model,
  type Plugin,
  type RunOptions,
} from '@kdd/task';
import { builtIns } from './built-ins.js';
import { connectionTo } from './connection-to.js';

/** What `predict` takes besides the model and the rows. */
export interface PredictOptions extends RunOptions {
  /** Those whose components the model was fitted with. */
  readonly plugins?: readonly Plugin[];
  readonly threads?: number;
}

/** Labels new rows or documents by a model, or by the one in a file. For a stream it gives the last batch's labels. */
export async function predict(
  model: Model | string,
  data: MemoryData | Connection,
  options: PredictOptions = {},
): Promise<ClusteringResult> {
  checkKeys('predict', options, ['threads', 'plugins', ...RUN_OPTIONS]);
  const { plugins = [], threads, ...following } = options;
  const registry = new Registry([builtIns, ...plugins]);
  const stages = await predictionStages(model, connectionTo(data), registry);
  const { results } = await prepareTask(registry, { ...stages, threads })(following);
  return results[results.length - 1] as ClusteringResult;
}
