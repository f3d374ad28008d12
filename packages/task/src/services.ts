import { ThreadPool } from '@kdd/compute';
import {
  completeLogger,
  createRunContext,
  seededRandomSource,
  type Executor,
  type Logger,
  type Progress,
  type RandomSource,
  type RunContext,
} from '@kdd/core';
import { READING_PHASE } from '@kdd/datasource';
import { Container, type ServiceIdentifier } from 'inversify';
import type { RemoteExecutor } from './executors.js';
import { Journal } from './journal.js';
import type { Registry } from './registry.js';
import { defaultThreads } from './task-options.js';

/** How to follow and stop one run, and the services to use in place of its own. */
export interface RunOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Hears warnings and notes as they come. The report has them too. */
  readonly logger?: Partial<Logger>;
  /** Replaces the streams that derive from the task's seed. */
  readonly random?: RandomSource;
  /** Replaces the task's own threads. */
  readonly executor?: Executor;
}

export const RUN_OPTIONS: readonly (keyof RunOptions)[] = ['signal', 'onProgress', 'logger', 'random', 'executor'];

const LOGGER: ServiceIdentifier<Journal> = Symbol.for('kdd.logger');
const CONTEXT: ServiceIdentifier<RunContext> = Symbol.for('kdd.context');
const PROGRESS: ServiceIdentifier<Pick<RunOptions, 'signal' | 'onProgress'>> = Symbol.for('kdd.progress');
const RANDOM: ServiceIdentifier<RandomSource> = Symbol.for('kdd.random');
const EXECUTOR: ServiceIdentifier<Executor> = Symbol.for('kdd.executor');

/** The last phase that a run reports. Writers may print from here on. */
export const WRITING_PHASE = 'Writing';

/** Work on an input of this size is likely to pay for threads, so they start while it is read. */
const LARGE_INPUT_BYTES = 2 ** 18;

/** What the parts of one run work with. */
export interface Services {
  readonly context: RunContext;
  readonly journal: Journal;
  readonly registry: Registry;
  /** What the random streams derive from; absent if the caller replaced them. */
  readonly seed?: number;
  /** Present if the work is to go to other processes. */
  readonly remote?: RemoteExecutor;
}

/** Does some work with services of its own, and ends their threads afterwards. */
export async function withServices<T>(
  registry: Registry,
  { seed, threads = defaultThreads(), ...options }: RunOptions & { readonly seed: number; readonly threads?: number },
  work: (services: Services) => Promise<T>,
): Promise<T> {
  const container = bindServices(registry, { seed, threads }, options);
  try {
    const context = { ...container.get(CONTEXT), parsers: registry.parsers };
    await context.checkpoint();
    return await work({ context, journal: container.get(LOGGER), registry, seed: options.random ? undefined : seed });
  } finally {
    await container.unbindAllAsync();
  }
}

/** A child container, so that two runs share nothing. */
function bindServices(
  registry: Registry,
  { seed, threads }: { readonly seed: number; readonly threads: number },
  { signal, onProgress, logger, random, executor }: RunOptions,
): Container {
  const services = new Container({ parent: registry.container, defaultScope: 'Singleton' });
  services.bind(LOGGER).toConstantValue(new Journal(completeLogger(logger)));
  services.bind(PROGRESS).toConstantValue({ signal, onProgress });
  services.bind(RANDOM).toConstantValue(random ?? seededRandomSource(seed));
  if (executor) services.bind(EXECUTOR).toConstantValue(executor);
  else {
    services
      .bind(EXECUTOR as ServiceIdentifier<ThreadPool>)
      .toResolvedValue(({ debug }: Journal) => new ThreadPool({ threads, debug }), [LOGGER])
      .onDeactivation((pool) => pool.close());
  }
  const ownsThreads = executor === undefined;
  services.bind(CONTEXT).toResolvedValue(
    ({ signal, onProgress }: RunOptions, logger: Journal, random: RandomSource, executor: Executor) => {
      const follow = (progress: Progress): void => {
        if (ownsThreads) anticipate(executor as ThreadPool, progress);
        onProgress?.(progress);
      };
      return createRunContext({ signal, onProgress: follow, logger, random, executor });
    },
    [PROGRESS, LOGGER, RANDOM, EXECUTOR],
  );
  return services;
}

/** Threads take a while to start and to end, which they can do while the input is read and the output written. */
function anticipate(pool: ThreadPool, { phase, done }: Progress): void {
  if (phase === READING_PHASE && done >= LARGE_INPUT_BYTES) pool.start();
  if (phase === WRITING_PHASE) void pool.close();
}
