import { Worker } from 'node:worker_threads';
import { KddError, messageOf, type Executor, type Job, type JobContext, type JobSession } from '@kdd/core';
import { claim, fromFailure, type FromWorker, type ToWorker } from './messages.js';
import { Round } from './round.js';

/** A new thread takes about as long to start and warm up, and slows the others meanwhile. */
const WORK_BEFORE_THREADS_MILLISECONDS = 100;

// The build puts the worker beside every chunk. The sources, which tests run directly, use the built one.
const WORKER_FILE = import.meta.url.endsWith('.ts') ? '../../../../dist/worker.js' : './worker.js';

export interface ThreadPoolSettings {
  /** The calling thread included. */
  readonly threads: number;
  readonly debug?: (message: string) => void;
  readonly workerFile?: URL;
}

interface OpenJob {
  readonly session: number;
  readonly job: string;
  readonly shared: unknown;
  /** Whether the workers have the shared data; `refused` if it cannot be cloned. */
  sharing: 'pending' | 'shared' | 'refused';
}

/** Runs jobs on the calling thread and on workers, which join in once they are up. Nobody waits for them. */
export class ThreadPool implements Executor {
  readonly threads: number;
  private workers?: Worker[];
  private closing?: Promise<unknown>;
  private readonly rounds = new Map<number, Round>();
  private lastId = 0;
  private workedMilliseconds = 0;

  constructor(private readonly settings: ThreadPoolSettings) {
    this.threads = settings.threads;
  }

  open<Shared, Input, Output>(
    job: Job<Shared, Input, Output>,
    shared: Shared,
    { checkpoint }: JobContext,
  ): JobSession<Input, Output> {
    const openJob: OpenJob = { session: ++this.lastId, job: job.name, shared, sharing: 'pending' };
    let considerWorkers = (): void => undefined;
    const pause = (): Promise<void> => {
      considerWorkers();
      return checkpoint();
    };
    const work = job.prepare(shared, { checkpoint: pause });
    return {
      map: async (inputs, onEachDone) => {
        const id = ++this.lastId;
        const round = new Round(inputs, onEachDone);
        const started = performance.now();
        let offered = false;
        considerWorkers = () => {
          const worked = this.workedMilliseconds + performance.now() - started;
          const pays = this.workers !== undefined || worked >= WORK_BEFORE_THREADS_MILLISECONDS;
          if (offered || !pays || !round.hasUnclaimedInputs) return;
          offered = true;
          this.offer(openJob, id, round);
        };
        this.rounds.set(id, round);
        try {
          for (let index = claim(round, 'front'); index !== undefined; index = claim(round, 'front')) {
            await pause();
            round.deliver(index, await work(inputs[index]));
          }
          return (await round.allOutputs(checkpoint)) as Output[];
        } finally {
          round.withdraw();
          this.rounds.delete(id);
          this.workedMilliseconds += performance.now() - started;
        }
      },
      close: () => {
        if (openJob.sharing === 'shared') this.broadcast({ type: 'close', session: openJob.session });
      },
    };
  }

  /** Starts the workers ahead of work that will pay for them. */
  start(): void {
    this.workers ??= Array.from({ length: this.threads - 1 }, () => this.startWorker());
  }

  /** Ends the workers, also in the middle of a job. Later jobs run on the calling thread. */
  async close(): Promise<void> {
    this.closing ??= Promise.all((this.workers ?? []).map((worker) => worker.terminate()));
    this.workers = [];
    await this.closing;
  }

  private offer(openJob: OpenJob, id: number, { inputs, cursor }: Round): void {
    if (this.threads === 1 || openJob.sharing === 'refused') return;
    this.start();
    const { session, job, shared } = openJob;
    try {
      if (openJob.sharing === 'pending') this.broadcast({ type: 'open', session, job, shared });
      openJob.sharing = 'shared';
      this.broadcast({ type: 'round', session, round: id, inputs, cursor });
    } catch (error) {
      openJob.sharing = 'refused';
      this.settings.debug?.(`${job} runs on one thread, as its data cannot reach another: ${messageOf(error)}`);
    }
  }

  private broadcast(message: ToWorker): void {
    for (const worker of this.workers ?? []) worker.postMessage(message);
  }

  private startWorker(): Worker {
    const { workerFile = new URL(WORKER_FILE, import.meta.url), debug } = this.settings;
    // Flags such as --eval or --inspect are meant for the main thread.
    // Jobs print nothing, and piping many workers into the process's streams sets off a listener warning.
    // They make little garbage that lasts, so a small young generation saves megabytes and costs no time.
    const resourceLimits = { maxYoungGenerationSizeMb: 3 };
    const worker = new Worker(workerFile, { execArgv: [], stdout: true, stderr: true, resourceLimits });
    let ready = false;
    worker.on('message', (message: FromWorker) => {
      if (message.type === 'ready') {
        ready = true;
        debug?.('A worker thread is running.');
      } else this.receive(message);
    });
    worker.on('error', (cause) => {
      if (!ready) return debug?.(`A worker thread did not start, so the others do its share: ${messageOf(cause)}`);
      const remedy = 'Run with fewer -threads, which also takes less memory.';
      const error = new KddError('KDD_LIMIT', `A worker thread died: ${messageOf(cause)}.`, { remedy, cause });
      for (const round of this.rounds.values()) round.fail(error);
    });
    return worker;
  }

  private receive(message: Exclude<FromWorker, { type: 'ready' }>): void {
    const round = this.rounds.get(message.round);
    try {
      if (message.type === 'output') round?.deliver(message.index, message.output);
      else round?.fail(fromFailure(message.failure));
    } catch (error) {
      // The caller's progress callback threw. That belongs to the run, not to the event loop.
      round?.fail(error instanceof Error ? error : new Error(messageOf(error)));
    }
  }
}
