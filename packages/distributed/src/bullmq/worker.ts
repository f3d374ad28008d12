import { once } from 'node:events';
import { hostname } from 'node:os';
import { ThreadPool } from '@kdd/compute';
import { createCheckpoint, isKddError, KddError, messageOf, printable, quote } from '@kdd/core';
import type { Registry } from '@kdd/task';
import { UnrecoverableError, WaitingError, Worker, type Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { createAnalysisJob } from '../analysis/analysis-job.js';
import { LoadedData } from '../analysis/loaded-data.js';
import { confineTo } from '../data-folder.js';
import type { AnyPortableJob } from '../portable-job.js';
import { createShardJobs } from '../sharded/jobs.js';
import {
  ALIVE_KEY,
  connect,
  decode,
  encode,
  QUEUE,
  repliesKey,
  sessionKey,
  ticketSchema,
  VERSION,
  type Ticket,
} from './protocol.js';

export interface WorkerSettings {
  readonly redis: string;
  readonly timeout: number;
  readonly threads: number;
  readonly registry: Registry;
  /** Ends the worker. Another then gets the job that it was running. */
  readonly signal: AbortSignal;
  readonly tell: (message: string) => void;
  readonly debug: (message: string) => void;
}

/** A job may outlive so many of its workers. One that kills them all must not go on for ever. */
const MOST_STALLS = 3;
const RECONNECT_MILLISECONDS = 500;
const CANCEL_CHECK_MILLISECONDS = 250;

/** Replies only to a session that still exists, and leaves nothing that would outlast it for long. */
const REPLY_SCRIPT = `
local lease = redis.call('PTTL', KEYS[1])
if lease <= 0 then return end
redis.call('RPUSH', KEYS[2], ARGV[1])
redis.call('PEXPIRE', KEYS[2], 2 * lease + 60000)`;

/** Never shortens the key's life: a worker with a longer timeout renews it less often. */
const BEAT_SCRIPT = `
if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[2]) then redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) end`;

/** Takes jobs, one at a time, until the signal fires. The working folder is the data folder. */
export async function serveQueue(settings: WorkerSettings): Promise<void> {
  const { signal, tell, debug, registry, threads } = settings;
  const { client, name, explain } = await connect(settings, { maxRetriesPerRequest: null });
  client.options.retryStrategy = () => RECONNECT_MILLISECONDS;
  const site = { registry, confine: confineTo('.') };
  const pool = new ThreadPool({ threads });
  const jobs = [...createShardJobs(site), createAnalysisJob(site, new LoadedData(site, debug), pool)];
  const runner = new Runner(client, jobs, settings);

  const silence = Math.ceil(1000 * settings.timeout);
  const worker = new Worker(QUEUE.name, (job, token) => runner.run(job, token), {
    connection: client,
    prefix: QUEUE.prefix,
    lockDuration: silence,
    stalledInterval: Math.ceil(silence / 3),
    maxStalledCount: MOST_STALLS,
    runRetryDelay: RECONNECT_MILLISECONDS,
  });
  let isLost = false;
  worker.on('error', (error) => {
    if (client.status === 'ready') return debug(printable(error.message));
    if (!isLost && !signal.aborted) tell(`Warning: ${explain(error).problem} Trying again until it is back.`);
    isLost = true;
  });
  worker.on('failed', (_job, error) => signal.aborted || tell(`Warning: A job failed: ${messageOf(error)}`));
  const beat = (): void => {
    if (client.status !== 'ready') return;
    isLost = false;
    client.eval(BEAT_SCRIPT, 1, ALIVE_KEY, VERSION, silence).catch(() => undefined);
  };
  client.on('ready', beat);
  const heart = setInterval(beat, silence / 3);
  try {
    beat();
    await worker.waitUntilReady();
    tell(`This worker (kdd ${VERSION}) is ready for jobs from Redis at ${name}, on the data in ${process.cwd()}.`);
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    clearInterval(heart);
    await worker.close(client.status !== 'ready');
    client.disconnect();
    await pool.close();
  }
}

/** Checks jobs, runs them and replies. */
class Runner {
  /** The last session, so that its shared data is fetched once. */
  private last?: { readonly key: string; readonly work: (input: unknown) => unknown };
  private checkpoint = createCheckpoint();

  constructor(
    private readonly client: Redis,
    private readonly jobs: readonly AnyPortableJob[],
    private readonly settings: WorkerSettings,
  ) {}

  async run(queued: Job<unknown>, token?: string): Promise<void> {
    const { client, settings } = this;
    const { job, session, number, input } = this.accept(queued);
    const key = sessionKey(session);
    if (!(await client.exists(key))) return;
    const cancel = new AbortController();
    const stop = (): void => cancel.abort();
    const watch = setInterval(
      () => void client.exists(key).then((exists) => exists || stop(), stop),
      CANCEL_CHECK_MILLISECONDS,
    );
    settings.signal.addEventListener('abort', stop);
    this.checkpoint = createCheckpoint(cancel.signal);
    settings.debug(`Running ${job.name} ${number}.`);
    let reply: object;
    try {
      const work = await this.workFor(job, key);
      reply = { number, output: await work(decode(Buffer.from(input, 'base64'), job.schemas.input)) };
    } catch (error) {
      if (settings.signal.aborted) {
        await queued.moveToWait(token);
        throw new WaitingError();
      }
      if (!isKddError(error)) throw error;
      const { code, problem, place, remedy } = error;
      reply = { number, failure: { code, problem, place, remedy } };
    } finally {
      clearInterval(watch);
      settings.signal.removeEventListener('abort', stop);
    }
    await client.eval(REPLY_SCRIPT, 2, key, repliesKey(session), encode(reply));
  }

  private accept({ name, data }: Job<unknown>): Ticket & { job: AnyPortableJob } {
    const { version } = Object(data) as { version?: unknown };
    if (typeof version === 'string' && version !== VERSION) {
      throw new UnrecoverableError(
        `The worker on ${hostname()} has kdd ${VERSION}, but the job is from kdd ${printable(version)}. Install the same version everywhere.`,
      );
    }
    const ticket = ticketSchema.safeParse(data).data;
    const job = this.jobs.find((known) => known.name === name);
    if (ticket && job) return { ...ticket, job };
    throw new UnrecoverableError(`${quote(name)} is not a job of kdd, or its data is malformed.`);
  }

  private async workFor(job: AnyPortableJob, key: string): Promise<(input: unknown) => unknown> {
    if (this.last?.key !== key + job.name) {
      this.last = undefined;
      const shared = await this.client.getBuffer(key);
      if (!shared) throw new KddError('KDD_EXECUTOR', 'The run has ended.');
      const work = job.prepare(decode(shared, job.schemas.shared) as never, { checkpoint: () => this.checkpoint() });
      this.last = { key: key + job.name, work: work as (input: unknown) => unknown };
    }
    return this.last.work;
  }
}
