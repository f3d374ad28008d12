import { createCheckpoint } from './checkpoint.js';
import { inlineExecutor, type Executor, type Job, type JobSession } from './executor.js';
import { createRandom, type Random } from './random.js';

export const DEFAULT_SEED = 0;

/** Receives what components have to say. */
export interface Logger {
  /** Something that may make the result wrong or surprising. */
  readonly warn: (message: string) => void;
  /** A choice made for the user, which the summary repeats: "Terms are weighted by TF-IDF." */
  readonly note: (message: string) => void;
  /** Detail for `-verbose`. */
  readonly debug: (message: string) => void;
}

/** How far one phase of a run has come. */
export interface Progress {
  readonly phase: string;
  readonly done: number;
  /** Absent while the amount of work is unknown. */
  readonly total?: number;
}

/** Gives the random stream with the given labels; the same labels give the same stream. */
export type RandomSource = (...labels: readonly (string | number)[]) => Random;

/** What a component can use while it runs. Every member can be destructured. */
export interface RunContext extends Logger {
  readonly signal?: AbortSignal;
  readonly random: RandomSource;
  /** How many threads the run may use. It must not change a result. */
  readonly threads: number;
  /** Await this every few milliseconds: it lets the thread breathe, and throws if the run was aborted. */
  readonly checkpoint: () => Promise<void>;
  /** Reports progress and is a checkpoint, for loops of unknown length. */
  readonly progress: (phase: string, done: number, total?: number) => Promise<void>;
  /** Calls `visit` for 0, 1, …, count − 1, with progress and checkpoints. */
  readonly forEach: (phase: string, count: number, visit: (index: number) => void) => Promise<void>;
  /** @internal Runs a job on every input, on all threads and with progress. */
  readonly parallel: <Shared, Input, Output>(
    phase: string,
    job: Job<Shared, Input, Output>,
    work: { readonly shared: Shared; readonly inputs: readonly Input[] },
  ) => Promise<Output[]>;
  /** @internal Keeps a job open for many rounds. The caller closes it. */
  readonly openJob: <Shared, Input, Output>(
    job: Job<Shared, Input, Output>,
    shared: Shared,
  ) => JobSession<Input, Output>;
}

export interface ContextParts {
  readonly signal?: AbortSignal;
  readonly logger?: Partial<Logger>;
  readonly onProgress?: (progress: Progress) => void;
  readonly random?: RandomSource;
  readonly executor?: Executor;
  /** For work inside a job, which pauses as its thread sees fit. */
  readonly checkpoint?: () => Promise<void>;
}

const ignore = (): void => undefined;

/** A caller's logger, silent at the levels that it leaves out. */
export function completeLogger(logger: Partial<Logger> = {}): Logger {
  const level = (name: keyof Logger): Logger['warn'] => logger[name]?.bind(logger) ?? ignore;
  return { warn: level('warn'), note: level('note'), debug: level('debug') };
}

export const seededRandomSource =
  (seed: number): RandomSource =>
  (...labels) =>
    createRandom(seed, ...labels);

/** A context from its services. Those left out are silent, single-threaded and seeded with the default. */
export function createRunContext(parts: ContextParts = {}): RunContext {
  const { signal, logger, onProgress, executor = inlineExecutor } = parts;
  const checkpoint = parts.checkpoint ?? createCheckpoint(signal);
  const progress: RunContext['progress'] = (phase, done, total) => {
    onProgress?.({ phase, done, total });
    return checkpoint();
  };
  const openJob: RunContext['openJob'] = (job, shared) => executor.open(job, shared, { checkpoint });
  return {
    signal,
    ...completeLogger(logger),
    random: parts.random ?? seededRandomSource(DEFAULT_SEED),
    threads: executor.threads,
    checkpoint,
    progress,
    forEach: (phase, count, visit) => visitInSlices(count, visit, (done) => progress(phase, done, count)),
    openJob,
    async parallel(phase, job, { shared, inputs }) {
      await progress(phase, 0, inputs.length);
      const session = openJob(job, shared);
      let done = 0;
      try {
        return await session.map(inputs, () => onProgress?.({ phase, done: ++done, total: inputs.length }));
      } finally {
        session.close();
      }
    },
  };
}

const STRIDE_MILLISECONDS = 5;
const LONGEST_STRIDE = 4096;

/** Reading the clock costs more than a cheap visit, so the stride between two pauses adapts to the work. */
async function visitInSlices(
  count: number,
  visit: (index: number) => void,
  pause: (done: number) => Promise<void>,
): Promise<void> {
  for (let index = 0, stride = 1; index < count;) {
    const started = performance.now();
    for (const end = Math.min(count, index + stride); index < end; index++) visit(index);
    const quick = performance.now() - started < STRIDE_MILLISECONDS;
    stride = quick ? Math.min(2 * stride, LONGEST_STRIDE) : Math.ceil(stride / 2);
    await pause(index);
  }
}
