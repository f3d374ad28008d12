export { BullMQExecutor, ShardedDatabaseConnection } from '@kdd/distributed';
export { LocalExecutor, type ExecutorChoice } from '@kdd/task';
