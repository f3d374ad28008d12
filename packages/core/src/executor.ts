/** What a job can ask of the thread that runs it. */
export interface JobContext {
  /** Await this every few milliseconds: it lets the thread breathe, and throws if the run was aborted. */
  readonly checkpoint: () => Promise<void>;
}

/**
 * Work that can be spread over threads. `Shared`, `Input` and `Output` must survive a structured clone.
 * An output may depend on `shared` and its own input only, never on which thread made it or in what order.
 */
export interface Job<Shared, Input, Output> {
  /** How worker threads find the job. One that they do not know runs on the calling thread. */
  readonly name: string;
  /** Called once per thread and session. It sets up scratch memory and returns the function for one input. */
  prepare(shared: Shared, context: JobContext): (input: Input) => Output | Promise<Output>;
}

/** A job with its shared data, open on all threads. */
export interface JobSession<Input, Output> {
  /** The outputs in the order of the inputs. Cheap enough to call once per round of an iteration. */
  map(inputs: readonly Input[], onEachDone?: () => void): Promise<Output[]>;
  /** Frees what `prepare` set up. */
  close(): void;
}

/** Runs jobs, on as many threads as it has and the work pays for. */
export interface Executor {
  readonly threads: number;
  open<Shared, Input, Output>(
    job: Job<Shared, Input, Output>,
    shared: Shared,
    context: JobContext,
  ): JobSession<Input, Output>;
}

/** Runs every job on the calling thread. */
export const inlineExecutor: Executor = {
  threads: 1,
  open(job, shared, context) {
    const work = job.prepare(shared, context);
    return {
      async map(inputs, onEachDone) {
        const outputs = [];
        for (const input of inputs) {
          outputs.push(await work(input));
          onEachDone?.();
          await context.checkpoint();
        }
        return outputs;
      },
      close: () => undefined,
    };
  },
};

/** The ids from `start` up to, but not including, `end`. */
export interface IdRange {
  readonly start: number;
  readonly end: number;
}

/** Cuts ids into ranges. Keep `length` independent of the thread count, so that sums keep their order. */
export function splitIntoRanges(size: number, length: number): IdRange[] {
  return Array.from({ length: Math.ceil(size / length) }, (_, i) => ({
    start: i * length,
    end: Math.min(size, (i + 1) * length),
  }));
}
