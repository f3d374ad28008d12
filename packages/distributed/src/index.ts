import type { AnyFactory } from '@kdd/parameters';
import { BullMQExecutor } from './bullmq/component.js';
import type { WorkerSettings } from './bullmq/worker.js';
import { ShardedDatabaseConnection } from './sharded/connection.js';

export { redisOptions } from './bullmq/options.js';
export { SHARD_JOBS } from './sharded/job-names.js';
export { anywhere, createShardJobs } from './sharded/jobs.js';
export { BullMQExecutor, ShardedDatabaseConnection };

export const distributedComponents: readonly AnyFactory[] = [ShardedDatabaseConnection, BullMQExecutor];

/** Runs a worker. BullMQ and the Redis client load here, not before. */
export async function runWorker(settings: WorkerSettings): Promise<void> {
  await (await import('./bullmq/worker.js')).serveQueue(settings);
}
