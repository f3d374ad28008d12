import { inlineExecutor, type Executor } from '@kdd/core';

/** In a browser every job runs on the calling thread, which needs no shared memory. */
export class ThreadPool implements Executor {
  readonly threads = 1;
  readonly open = inlineExecutor.open;

  start(): void {}

  async close(): Promise<void> {}
}
