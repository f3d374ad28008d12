import { relative, resolve, sep } from 'node:path';
import { KddError, plural, printable, type Job, type JobContext, type RunContext } from '@kdd/core';
import type { RemoteExecutor } from '@kdd/task';
import { Queue } from 'bullmq';
import { runRemotely } from '../analysis/run-remotely.js';
import { isWithin } from '../data-folder.js';
import type { PortableJob } from '../portable-job.js';
import { connect, QUEUE, type Ticket } from './protocol.js';
import { Session, WAIT_SECONDS, type Channel } from './session.js';

interface Settings {
  readonly redis: string;
  readonly timeout: number;
  readonly data?: string;
}

/** Nobody reads BullMQ's events. */
const STREAMS = { events: { maxLen: 1 } };

/** The executor on BullMQ. It never reconnects: a reply may have been lost, and a sharded run can resume. */
export async function connectExecutor(settings: Settings, context: RunContext): Promise<RemoteExecutor> {
  const { timeout, data } = settings;
  const link = await connect(settings, { commandTimeout: Math.ceil(1000 * (timeout + WAIT_SECONDS)) });
  const queue = new Queue<Ticket>(QUEUE.name, { connection: link.client, prefix: QUEUE.prefix, streams: STREAMS });
  // The command that meets an error reports it.
  queue.on('error', () => undefined);
  let workers = 0;
  let cleanUps: Promise<unknown> = Promise.resolve();
  const channel: Channel = {
    ...link,
    queue,
    timeout,
    finally: (cleanUp) => void (cleanUps = cleanUps.then(() => cleanUp)),
    countWorkers: async () => void (workers = await queue.getWorkersCount()),
  };
  const executor: RemoteExecutor = {
    get threads() {
      return Math.max(1, workers);
    },
    open: <Shared, Input, Output>(job: Job<Shared, Input, Output>, shared: Shared, { checkpoint }: JobContext) =>
      'schemas' in job
        ? new Session(job as PortableJob<Shared, Input, Output>, shared, { ...channel, checkpoint })
        : context.openJob(job, shared),
    pathFor: (path) => (data === undefined ? resolve(path) : pathFrom(data, path)),
    runAll: (workload, services) => runRemotely(executor, workload, services),
    async close() {
      await cleanUps;
      await queue.close().catch(() => undefined);
      link.client.disconnect();
    },
  };
  try {
    await channel.countWorkers();
  } catch (error) {
    await executor.close();
    throw link.explain(error);
  }
  context.debug(`Redis at ${link.name} has ${plural(workers, 'worker')}.`);
  return executor;
}

function pathFrom(folder: string, path: string): string {
  if (isWithin(folder, path)) return `./${relative(folder, path).replaceAll(sep, '/')}`;
  throw new KddError('KDD_PARAMETER', `${printable(path)} is outside the workers' data folder, ${printable(folder)}.`, {
    remedy: 'Move it there, or correct -worker.data.',
  });
}
