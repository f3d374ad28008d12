import type { Executor, Result, RunContext } from '@kdd/core';
import type { Dataset } from '@kdd/datasource';
import { defineComponent, type Component, type ComponentKind } from '@kdd/parameters';
import type { Stages } from './pipeline.js';
import type { Services } from './services.js';
import type { Workload } from './sweeps/run-all.js';

/** Where a task's work runs: `LocalExecutor()` or `BullMQExecutor(…)`. */
export interface ExecutorChoice extends Component {
  /** @internal Whether the work goes to other processes. */
  readonly isRemote: boolean;
}

export interface RemoteChoice extends ExecutorChoice {
  connect(context: RunContext): Promise<RemoteExecutor>;
}

/** An executor whose `threads` are workers in other processes. They share files with this one, but no memory. */
export interface RemoteExecutor extends Executor {
  /** What the workers call a file or folder. */
  readonly pathFor: (path: string) => string;
  runAll(
    workload: Workload & { readonly stages: Stages; readonly dataset: Dataset },
    services: Services,
  ): Promise<Result[]>;
  close(): Promise<void>;
}

export const executorKind: ComponentKind<ExecutorChoice> = { name: 'executor' };

/** Runs the work on threads of this process, which is the default. */
export const LocalExecutor = defineComponent(
  executorKind,
  { name: 'LocalExecutor', aliases: ['local', 'threads'], summary: 'Runs the work on threads of this process.' },
  () => ({ isRemote: false }),
);

/** Does some work with the chosen executor among the services, and disconnects it afterwards. */
export async function withExecutor<T>(
  choice: ExecutorChoice,
  services: Services,
  work: (services: Services) => Promise<T>,
): Promise<T> {
  if (!choice.isRemote) return work(services);
  const remote = await (choice as RemoteChoice).connect(services.context);
  try {
    return await work({ ...services, remote });
  } finally {
    await remote.close();
  }
}
