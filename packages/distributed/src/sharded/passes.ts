import { inlineExecutor, splitIntoRanges, type JobSession } from '@kdd/core';
import { BUILT_IN_PLUGIN, type Services } from '@kdd/task';
import type { PortableJob } from '../portable-job.js';
import { SHARD_JOBS } from './job-names.js';
import type { Shard } from './work-files.js';

/** So many outputs per thread or worker wait to be added, at most. Fewer would leave them idle more often. */
const SHARDS_PER_LANE = 4;

export interface Pass<Shared, Input, Output> {
  readonly phase: string;
  readonly shared: Shared;
  readonly inputs: readonly Input[];
  /** Gets the outputs in the order of the inputs. */
  readonly take?: (output: Output, input: Input) => void;
}

/** Runs a job on shards, a few at a time, so that their outputs are never all in memory. */
export async function passOver<Shared, Input extends Shard, Output>(
  job: PortableJob<Shared, Input, Output>,
  { phase, shared, inputs, take }: Pass<Shared, Input, Output>,
  services: Services,
): Promise<void> {
  const { context, remote } = services;
  await context.progress(phase, 0, inputs.length);
  const session = openSession(job, shared, services);
  try {
    for (const { start, end } of splitIntoRanges(inputs.length, SHARDS_PER_LANE * (remote ?? context).threads)) {
      const some = inputs.slice(start, end);
      const outputs = await session.map(
        some.map((input) => ({ ...input, path: remote?.pathFor(input.path) ?? input.path })),
      );
      for (const [at, output] of outputs.entries()) {
        take?.(output, some[at]);
        await context.progress(phase, start + at + 1, inputs.length);
      }
    }
  } finally {
    session.close();
  }
}

function openSession<Shared, Input, Output>(
  job: PortableJob<Shared, Input, Output>,
  shared: Shared,
  { context, remote, registry }: Services,
): JobSession<Input, Output> {
  if (remote) return remote.open(job, shared, context);
  // Worker threads know no plugins, which may parse or filter.
  const hasPlugins = registry.list().some(({ definition }) => registry.pluginOf(definition) !== BUILT_IN_PLUGIN);
  return job.name === SHARD_JOBS.read && hasPlugins
    ? inlineExecutor.open(job, shared, context)
    : context.openJob(job, shared);
}
