import { parentPort } from 'node:worker_threads';
import type { Job, JobContext } from '@kdd/core';
import { noteDropped } from './dropped-data.js';
import { claim, toFailure, type FromWorker, type RoundMessage, type ToWorker } from './messages.js';

/** A job of any types. */
export type AnyJob = Job<never, never, unknown>;

interface Session {
  readonly job: AnyJob;
  readonly shared: unknown;
  work?: (input: never) => unknown;
}

// A worker is stopped from outside, so it has no reason to pause.
const context: JobContext = { checkpoint: () => Promise.resolve() };

/** The main function of a worker thread. It leaves jobs that it does not know to the other threads. */
export function serveJobs(jobs: readonly AnyJob[]): void {
  const sessions = new Map<number, Session>();
  const send = (message: FromWorker): void => parentPort?.postMessage(message);

  async function takePart(session: Session, message: RoundMessage): Promise<void> {
    const { round, inputs } = message;
    try {
      for (let index = claim(message, 'back'); index !== undefined; index = claim(message, 'back')) {
        session.work ??= session.job.prepare(session.shared as never, context);
        send({ type: 'output', round, index, output: await session.work(inputs[index] as never) });
      }
    } catch (error) {
      send({ type: 'failure', round, failure: toFailure(error) });
    }
  }

  async function handle(message: ToWorker): Promise<void> {
    if (message.type === 'open') {
      const job = jobs.find(({ name }) => name === message.job);
      if (job) sessions.set(message.session, { job, shared: message.shared });
    } else if (message.type === 'round') {
      const session = sessions.get(message.session);
      if (session) await takePart(session, message);
    } else {
      noteDropped(sessions.get(message.session)?.shared);
      sessions.delete(message.session);
    }
  }

  let queue = Promise.resolve();
  parentPort?.on('message', (message: ToWorker) => {
    queue = queue.then(() => handle(message));
  });
  send({ type: 'ready' });
}
