import { advance, centresFor, startOnSample, Totals, type BatchFit, type BatchMethod } from '@kdd/clustering';
import {
  createBundle,
  formatCount,
  inputError,
  plural,
  printable,
  sum,
  type Bundle,
  type Logger,
  type RunContext,
} from '@kdd/core';
import { ShardFilters, stackColumns, type Connection } from '@kdd/datasource';
import { toRecipe } from '@kdd/parameters';
import type { Services } from '@kdd/task';
import type { Site } from '../portable-job.js';
import type { Checkpoint } from './checkpoint.js';
import { anywhere } from './jobs.js';
import { passOver } from './passes.js';
import { createReadJob, pipelineOf } from './read-job.js';
import { createLabelJob, createSampleJob, createSumJob } from './round-jobs.js';
import { loadWork, rowsSchema, workFile, type Shard } from './work-files.js';

export interface Plan {
  /** What to call the shards together. */
  readonly name: string;
  /** Reads one shard, once it is given its path. */
  readonly connection: Connection;
  readonly method: BatchMethod;
  readonly sampleRows?: number;
  readonly seed: number;
  /** For the work files. */
  readonly folder: string;
  readonly save: (checkpoint: Checkpoint) => void;
}

export type Prepared = NonNullable<Checkpoint['prepared']>;
type Rows = ReturnType<typeof rowsSchema.parse>;

const SAMPLE = { entries: 5e5, leastRows: 2000, mostRows: 50_000, rowsPerCluster: 100 };
const MOST_SHARDS_WARNED_OF = 5;

/** Leads the passes over the shards, and saves a checkpoint after each. Any that the checkpoint has is skipped. */
export class Coordinator {
  private readonly site: Site;
  /** Its notes and warnings also go into the checkpoint. */
  private readonly context: RunContext;
  /** The work folder, as jobs call it. */
  private readonly folder: string;

  constructor(
    private readonly plan: Plan,
    readonly state: Checkpoint,
    private readonly services: Services,
  ) {
    const { context, registry, remote } = services;
    const recorded = (level: keyof Logger) => (text: string) => {
      if (!state.messages.some(([, known]) => known === text)) state.messages.push([level, text]);
      context[level](text);
    };
    this.context = { ...context, warn: recorded('warn'), note: recorded('note') };
    this.site = { registry, confine: anywhere };
    this.folder = remote?.pathFor(plan.folder) ?? plan.folder;
  }

  get filters(): ShardFilters {
    return new ShardFilters(pipelineOf(this.plan.connection), this.state.learnt, this.services.context);
  }

  /** Reads the shards once for each thing that the filters learn, and once more to store their vectors. */
  async prepare(): Promise<Prepared> {
    while (!this.state.prepared) {
      await this.read();
      this.plan.save(this.state);
    }
    return this.state.prepared;
  }

  /** Runs rounds until one is the last, and then has each shard's assignments written. */
  async cluster(prepared: Prepared): Promise<BatchFit> {
    const { state, services, site, folder } = this;
    const { method, save } = this.plan;
    const { features } = prepared.reading;
    const dimensions = typeof features === 'number' ? features : features.length;
    const inputs = state.shards;
    if (!state.fit) {
      state.fit = await this.start(prepared);
      save(state);
    }
    for (;;) {
      const [started, round] = [performance.now(), state.fit.rounds + 1];
      const shared = { folder, centres: centresFor(method, state.fit, dimensions) };
      if (state.fit.stopReason) {
        await passOver(createLabelJob(site), { phase: 'Writing assignments', shared, inputs }, services);
        return state.fit;
      }
      const totals = new Totals(method.k, dimensions);
      await passOver(
        createSumJob(site),
        { phase: `Round ${round}`, shared, inputs, take: (sums) => totals.add(sums) },
        services,
      );
      state.fit = advance(method, state.fit, totals.finish());
      save(state);
      const taken = Math.round(performance.now() - started);
      this.context.debug(
        `Round ${round} is finished after ${taken} ms, with the objective ${sum(state.fit.objectives)}.`,
      );
    }
  }

  private async read(): Promise<void> {
    const { state, context, folder } = this;
    const { connection, method, seed, name } = this.plan;
    const shared = { connection: toRecipe(connection), learnt: state.learnt, geometry: method.geometry, seed, folder };
    const counts = { rowCounts: [] as number[], sizes: [] as number[], entries: 0 };
    let merger: ReturnType<ShardFilters['merger']> | undefined;
    let reading: Prepared['reading'] | undefined;
    let warnedOf = 0;
    const job = createReadJob(this.site);
    const take = (output: ReturnType<typeof job.schemas.output.parse>, { path, number }: Shard): void => {
      if ('tally' in output)
        return (merger ??= this.filters.merger(output.tally, name, context)).add(output.tally, path);
      reading ??= output.reading;
      counts.rowCounts.push(output.rowCount);
      counts.sizes.push(output.size);
      counts.entries += output.entries;
      const isShown = output.messages.some(([level]) => level === 'warn') && ++warnedOf <= MOST_SHARDS_WARNED_OF;
      for (const [level, text] of output.messages) {
        if (level === 'note' && number === 0) context.note(text);
        if (level === 'warn') context[isShown ? 'warn' : 'debug'](`${printable(path)}: ${text}`);
      }
    };
    await passOver(job, { phase: 'Reading shards', shared, inputs: state.shards, take }, this.services);
    const unshown = warnedOf - MOST_SHARDS_WARNED_OF;
    if (unshown > 0) context.warn(`There are warnings about ${plural(unshown, 'more shard')}; -verbose shows them.`);
    if (merger) state.learnt = merger.finish();
    else state.prepared = { ...counts, reading: reading as Prepared['reading'] };
  }

  private async start({ sizes, entries }: Prepared): Promise<BatchFit> {
    const { method, sampleRows, name } = this.plan;
    const total = sum(sizes);
    if (total < method.k) {
      throw inputError(`k is ${method.k}, but the shards have only ${plural(total, 'usable row')}.`, {
        place: { file: name },
        remedy: 'Use a smaller -k, or check the input and its filters.',
      });
    }
    const byEntries = Math.min(Math.round((SAMPLE.entries * total) / (entries + 1)), SAMPLE.mostRows);
    const wanted = sampleRows ?? Math.max(byEntries, SAMPLE.leastRows, SAMPLE.rowsPerCluster * method.k);
    const drawn = this.context.random('shards', 'sample').sample(total, Math.min(wanted, total));
    // With the first k rows, FirstK finds in the sample what it would find in the data.
    const ids = Float64Array.from(new Set([...Array(method.k).keys(), ...drawn])).sort();
    const isAll = ids.length === total;
    if (!isAll && !method.initialization.deterministic) {
      this.context.note(`The rounds start from the clusters of a sample of ${formatCount(ids.length)} rows.`);
    }
    const data = await this.gather(ids, sizes);
    const source = { name: isAll ? name : `The sample of ${name} (-sharded.samplerows)`, format: 'shards' };
    // What is said of the sample need not hold for the shards, except how s was chosen.
    const { debug, note } = this.context;
    const context = { ...this.context, warn: debug, note: method.s === 'auto' ? note : debug };
    return startOnSample(method, createBundle(data, source), context);
  }

  /** The rows with these rising numbers, which count through all shards. */
  private async gather(ids: Float64Array, sizes: readonly number[]): Promise<Rows> {
    let [next, first] = [0, 0];
    const inputs = this.state.shards.flatMap((shard) => {
      const own: number[] = [];
      while (next < ids.length && ids[next] < first + sizes[shard.number]) own.push(ids[next++] - first);
      first += sizes[shard.number];
      return own.length > 0 ? [{ ...shard, ids: Uint32Array.from(own) }] : [];
    });
    const parts: Bundle[] = [];
    const take = (_: unknown, shard: Shard): void => {
      const rows = loadWork(workFile(this.plan.folder, shard, 'sample'), rowsSchema);
      parts.push(createBundle(rows, { name: shard.path, format: 'shards' }));
    };
    await passOver(createSampleJob(this.site), { phase: 'Sampling', shared: this.folder, inputs, take }, this.services);
    return stackColumns(parts) as Rows;
  }
}
