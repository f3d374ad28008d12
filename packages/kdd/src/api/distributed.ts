export { BullMQExecutor, ShardedDatabaseConnection } from '@kdd/distributed';
