import { sequence, splitIntoRanges, type Column, type IdRange, type Job, type RunContext } from '@kdd/core';
import type { Distance } from '@kdd/distance';
import type { Index } from '../indexing/index-contract.js';
import type { BuiltIndex } from '../indexing/index-set.js';
import { linearScan } from '../indexing/linear-scan.js';
import { bulkWorker, type BulkTask, type BulkWork, type SharedSearch } from '../indexing/search-job.js';
import type { Search } from '../indexing/search.js';

const RANGES = 128;
const LONGEST_RANGE = 1024;
const MILLISECONDS_BEFORE_THREADS = 20;

/** How a request is answered: by the chosen index as far as it can, and otherwise by a scan. */
export class Plan {
  constructor(
    private readonly scope: { readonly data: Column; readonly distance: Distance; readonly context: RunContext },
    private readonly built?: BuiltIndex,
  ) {}

  get index(): Index | undefined {
    this.assertCurrent();
    return this.built?.index;
  }

  assertCurrent(): void {
    this.built?.assertCurrent();
  }

  search(queries: Column = this.scope.data): Search {
    const { data, distance } = this.scope;
    const scope = { data, distance, queries };
    // Binding checks the queries, also for an index that does its own arithmetic.
    const scan = linearScan.over(undefined).search(scope) as Search;
    return this.index?.search?.(scope) ?? scan;
  }

  /** Does a task for the given objects, or all, on every thread that the index and the distance can reach. */
  async run(phase: string, task: BulkTask, ids?: Uint32Array): Promise<void> {
    const { data, distance, context } = this.scope;
    const order = ids ?? this.index?.order ?? sequence(data.size);
    const inputs = splitIntoRanges(order.length, Math.min(LONGEST_RANGE, Math.ceil(order.length / RANGES) || 1));
    const { threaded } = this.index?.search ? this.index : linearScan.over(undefined);
    const canSpread = threaded && !('bind' in distance.portable);
    // A few objects, such as those with ties, are done before a job would have set up its threads.
    const patience = !canSpread ? Infinity : ids ? MILLISECONDS_BEFORE_THREADS : 0;
    const rest = patience > 0 ? await this.runHere(phase, { task, order }, { inputs, patience }) : inputs;
    if (canSpread && rest.length > 0) {
      const job = threaded.job as Job<SharedSearch<unknown>, IdRange, unknown>;
      const shared = { structure: threaded.structure, data, distance: distance.portable, task, order };
      await context.parallel(phase, job, { shared, inputs: rest });
    }
    this.assertCurrent();
  }

  /** Works on this thread for about `patience` milliseconds at most, and returns the ranges that are left. */
  private async runHere(
    phase: string,
    bulk: BulkWork,
    { inputs, patience }: { readonly inputs: readonly IdRange[]; readonly patience: number },
  ): Promise<readonly IdRange[]> {
    const { context } = this.scope;
    const work = bulkWorker(this.search(), bulk, context);
    const deadline = performance.now() + patience;
    for (const [position, range] of inputs.entries()) {
      if (performance.now() > deadline) return inputs.slice(position);
      await context.progress(phase, range.start, bulk.order.length);
      this.assertCurrent();
      await work(range);
    }
    await context.progress(phase, bulk.order.length, bulk.order.length);
    return [];
  }
}
