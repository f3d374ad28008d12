import { sharedInt32, splitIntoRanges, type Job, type JobContext, type RunContext } from '@kdd/core';

/** One input, and a counter of its passes that the calling thread can read. */
interface Counted<Input> {
  readonly input: Input;
  readonly passes: Int32Array;
}

/** A job whose inputs take many passes over the rows, so that progress shows before any is done. */
export type CountedJob<Shared, Input, Output> = Job<Shared, readonly Counted<Input>[], Output[]>;

export function countedJob<Shared, Input, Output>(
  name: string,
  prepare: (shared: Shared, context: JobContext) => (input: Input, onPass: () => void) => Promise<Output>,
): CountedJob<Shared, Input, Output> {
  return {
    name,
    prepare(shared, context) {
      const work = prepare(shared, context);
      return async (group) => {
        const outputs: Output[] = [];
        for (const { input, passes } of group) {
          outputs.push(await work(input, () => void Atomics.add(passes, 0, 1)));
          Atomics.store(passes, 0, FINISHED);
        }
        return outputs;
      };
    },
  };
}

const FINISHED = -1;
const REPORT_MILLISECONDS = 100;
/** Nobody knows how many passes a search will take. It counts as half done after this many. */
const TYPICAL_PASSES = 10;

interface CountedWork<Shared, Input> {
  readonly phase: string;
  readonly shared: Shared;
  readonly inputs: readonly Input[];
  /** No more threads than this take inputs. */
  readonly mostThreads: number;
}

/** As `context.parallel`, with progress in hundredths of an input. */
export async function runCounted<Shared, Input, Output>(
  job: CountedJob<Shared, Input, Output>,
  work: CountedWork<Shared, Input>,
  context: RunContext,
): Promise<Output[]> {
  const { phase, inputs, mostThreads } = work;
  const counters = sharedInt32(inputs.length);
  const percentOf = (passes: number): number =>
    passes === FINISHED ? 100 : Math.floor((100 * passes) / (passes + TYPICAL_PASSES));
  const report = async (): Promise<void> => {
    const done = counters.reduce((total, passes) => total + percentOf(passes), 0);
    await context.progress(phase, done, 100 * inputs.length);
  };

  const counted = inputs.map((input, i) => ({ input, passes: counters.subarray(i, i + 1) }));
  const perGroup = context.threads > mostThreads ? Math.ceil(inputs.length / mostThreads) : 1;
  const groups = splitIntoRanges(inputs.length, perGroup).map(({ start, end }) => counted.slice(start, end));

  await report();
  const session = context.openJob(job, work.shared);
  // An abort also stops the job, and a fault in the caller's callback shows again in the last report.
  const timer = setInterval(() => void report().catch(() => undefined), REPORT_MILLISECONDS);
  try {
    const outputs = await session.map(groups);
    await report();
    return outputs.flatMap((group) => group);
  } finally {
    clearInterval(timer);
    session.close();
  }
}
