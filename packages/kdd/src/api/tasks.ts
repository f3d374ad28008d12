export { sweep } from '@kdd/parameters';
export {
  LocalExecutor,
  type ExecutorChoice,
  type Model,
  type ResultOf,
  type ResultsOf,
  type RunOptions,
  type TaskConfig,
  type TaskReport,
} from '@kdd/task';
export { KDDTask, type KDDTaskConfig } from '../kdd-task.js';
export { predict, type PredictOptions } from '../predict.js';
export { run } from '../run.js';
