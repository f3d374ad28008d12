import { randomUUID } from 'node:crypto';
import { KddError, printable, type JobContext, type JobSession } from '@kdd/core';
import type { Queue } from 'bullmq';
import type { PortableJob } from '../portable-job.js';
import {
  ALIVE_KEY,
  decode,
  encode,
  repliesKey,
  replySchema,
  sessionKey,
  VERSION,
  type Link,
  type Ticket,
} from './protocol.js';

/** What the sessions of one executor share. */
export interface Channel extends Link {
  readonly queue: Queue<Ticket>;
  /** In seconds. */
  readonly timeout: number;
  /** Runs a session's clean-up, which the executor waits for before it disconnects. */
  readonly finally: (cleanUp: Promise<unknown>) => void;
  readonly countWorkers: () => Promise<void>;
}

/** How long one wait for a reply lasts, and so how soon Ctrl-C acts. */
export const WAIT_SECONDS = 0.1;
const WATCH_MILLISECONDS = 500;
const LEAST_LEASE_SECONDS = 10;

/** BullMQ retries a job that threw something unforeseen. A job that is refused fails at once. */
const JOB_OPTIONS = { attempts: 3, removeOnComplete: true, removeOnFail: { age: 3600 } };

/** A job with its shared data in Redis. */
export class Session<Shared, Input, Output> implements JobSession<Input, Output> {
  private readonly id = randomUUID();
  /** The jobs that have no reply yet. */
  private readonly waiting = new Set<number>();
  private readonly leaseSeconds: number;
  private sent = 0;

  constructor(
    private readonly job: PortableJob<Shared, Input, Output>,
    private readonly shared: Shared,
    private readonly channel: Channel & JobContext,
  ) {
    this.leaseSeconds = Math.ceil(Math.max(LEAST_LEASE_SECONDS, 2 * channel.timeout));
  }

  async map(inputs: readonly Input[], onEachDone?: () => void): Promise<Output[]> {
    const { client, checkpoint } = this.channel;
    const first = this.sent;
    await this.send(inputs);
    const outputs = new Array<Output>(inputs.length);
    let [watched, workerSeen] = [performance.now(), performance.now()];
    while (this.waiting.size > 0) {
      const popped = await this.ask(client.blpopBuffer(repliesKey(this.id), WAIT_SECONDS));
      await checkpoint();
      const reply = popped && decode(popped[1], replySchema);
      // A job that stalled and ran again may reply twice. It counts once.
      if (reply && this.waiting.delete(reply.number)) {
        if (reply.failure) throw new KddError(reply.failure.code, reply.failure.problem, reply.failure);
        outputs[reply.number - first] = this.job.schemas.output.parse(reply.output);
        onEachDone?.();
        workerSeen = performance.now();
      }
      if (performance.now() - watched < WATCH_MILLISECONDS) continue;
      watched = performance.now();
      if (await this.watch()) workerSeen = watched;
      else if (watched - workerSeen > 1000 * this.channel.timeout) throw this.noWorker();
    }
    await this.ask(this.channel.countWorkers());
    return outputs;
  }

  /** Withdraws the jobs. A worker that is running one sees the session's key go, and stops. */
  close(): void {
    const { client, queue } = this.channel;
    const deleted = client.del(sessionKey(this.id), repliesKey(this.id));
    this.channel.finally(
      Promise.allSettled([deleted, ...[...this.waiting].map((number) => queue.remove(this.jobId(number)))]),
    );
  }

  private async send(inputs: readonly Input[]): Promise<void> {
    const { client, queue } = this.channel;
    const key = sessionKey(this.id);
    if (!(await this.ask(client.expire(key, this.leaseSeconds)))) {
      await this.ask(client.set(key, encode(this.shared), 'EX', this.leaseSeconds));
    }
    const jobs = inputs.map((input) => {
      const number = this.sent++;
      this.waiting.add(number);
      const data = { version: VERSION, session: this.id, number, input: encode(input).toString('base64') };
      return { name: this.job.name, data, opts: { ...JOB_OPTIONS, jobId: this.jobId(number) } };
    });
    await this.ask(queue.addBulk(jobs));
  }

  /** Renews the session, throws if BullMQ gave up on one of its jobs, and says whether any worker lives. */
  private async watch(): Promise<boolean> {
    const { client, queue, name } = this.channel;
    const [renewed, alive, failed] = await this.ask(
      Promise.all([
        client.expire(sessionKey(this.id), this.leaseSeconds),
        client.exists(ALIVE_KEY),
        queue.getRanges(['failed']),
      ]),
    );
    if (!renewed) {
      throw new KddError(
        'KDD_EXECUTOR',
        `Redis at ${name} no longer has this run's jobs: it was emptied, or the run was suspended.`,
        {
          remedy: 'Run again.',
        },
      );
    }
    const failedIds = new Set(failed);
    const number = [...this.waiting].find((each) => failedIds.has(this.jobId(each)));
    if (number === undefined) return alive > 0;
    const reason = (await this.ask(queue.getJob(this.jobId(number))))?.failedReason ?? '';
    throw new KddError('KDD_EXECUTOR', `A job failed on the workers: ${printable(reason).replace(/\.?$/, '.')}`, {
      remedy: reason.includes('stalled')
        ? 'Each worker that took it died or fell silent. Give them more memory, smaller shards or a longer -timeout.'
        : undefined,
    });
  }

  private noWorker(): KddError {
    const { name, timeout } = this.channel;
    return new KddError('KDD_EXECUTOR', `No worker has been connected to Redis at ${name} for ${timeout} s.`, {
      remedy: 'Start one with "kdd worker -redis URL", or wait longer with -redis.timeout.',
    });
  }

  private jobId(number: number): string {
    return `${this.id}-${number}`;
  }

  private ask<T>(request: Promise<T>): Promise<T> {
    return request.catch((error: unknown) => Promise.reject(this.channel.explain(error)));
  }
}
