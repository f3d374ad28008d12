import { inputError, type Bundle, type Result } from '@kdd/core';
import type { Algorithm, Database, DatabaseFactory, IndexStatistics } from '@kdd/database';
import type { Connection, Dataset } from '@kdd/datasource';
import type { Evaluator } from '@kdd/evaluation';
import type { BatchReport, Statistics, Writer } from '@kdd/writers';
import { noteOnScale, noteOnScores } from './advice.js';
import { evaluate } from './analysis.js';
import { describeInput, type Training } from './models/model.js';
import type { Resumption } from './models/resumption.js';
import type { Services } from './services.js';
import { markBest } from './sweeps/best.js';
import { runAll } from './sweeps/run-all.js';

export interface Stages {
  readonly connection: Connection;
  readonly database: DatabaseFactory;
  readonly algorithms: readonly Algorithm[];
  readonly evaluators: readonly Evaluator[];
}

/** Rows for a model to label. They take the model's filters and no others. */
export interface DatasetToLabel extends Dataset {
  readonly hasFixedFilters: true;
}

/** What a task reports on, and takes its model from. */
export type Outcome = Pick<Pipeline, 'batches' | 'statistics' | 'training'>;

/** Data that is too large for bundles, and so takes the place of the pipeline. */
export interface SelfRunningDataset extends Dataset {
  run(
    task: Stages & { readonly writers: readonly Writer[]; readonly resume?: unknown },
    services: Services,
  ): Promise<Outcome>;
}

type Bundles = Iterator<Bundle> | AsyncIterator<Bundle>;

/** Takes each bundle of a dataset through filters, database, algorithms and evaluators. */
export class Pipeline {
  readonly batches: BatchReport[] = [];
  /** How the last bundle was prepared, which a model repeats for new rows. */
  training?: Training;
  private resumption?: Resumption;
  private readonly milliseconds = { load: 0, index: 0, algorithm: 0 };
  private readonly indexes: IndexStatistics[] = [];

  constructor(
    private readonly stages: Stages,
    private readonly services: Services,
    private readonly dataset: Dataset,
  ) {}

  get statistics(): Statistics {
    const round = (value: number): number => Math.round(100 * value) / 100;
    const { load, index, algorithm } = this.milliseconds;
    return {
      milliseconds: { load: round(load), index: round(index), algorithm: round(algorithm) },
      indexes: this.indexes,
    };
  }

  async run(resumption?: Resumption): Promise<void> {
    this.resumption = resumption;
    const source = this.dataset.bundles();
    const bundles = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
    try {
      // A `for await` would hold each bundle while the next is read.
      while (await this.runNext(bundles));
    } finally {
      await bundles.return?.();
    }
    if (this.batches.length === 0)
      throw inputError('The connection delivered no data.', { remedy: 'Give it one batch at least.' });
  }

  private async runNext(bundles: Bundles): Promise<boolean> {
    const started = performance.now();
    const bundle = await this.load(bundles);
    this.milliseconds.load += performance.now() - started;
    if (!bundle) return false;

    const { context, registry } = this.services;
    const database = await this.stages.database.open(bundle, { automatic: registry.list('index') }, context);
    try {
      const results = await this.analyse(database);
      const { relation } = database;
      const { source, data, size, featureNames } = relation;
      this.batches.push({
        source,
        storage: data.type,
        size,
        featureNames,
        results,
        ...(!this.dataset.streamed && { relation }),
      });
      this.milliseconds.index += database.indexMilliseconds;
      this.indexes.push(...database.indexStatistics);
    } finally {
      await database.close();
    }
    return true;
  }

  private async load(bundles: Bundles): Promise<Bundle | undefined> {
    const { context, journal } = this.services;
    journal.batch = undefined;
    const next = await bundles.next();
    if (next.done) return undefined;
    if (this.dataset.streamed) journal.batch = next.value.source.name;
    const { bundle, fitted } = await this.stages.connection.filter(next.value, context);
    this.training = { input: describeInput(next.value), fitted };
    return bundle;
  }

  private async analyse(database: Database): Promise<Result[]> {
    const context = { ...this.services.context, database };
    // An index that is built on demand counts as index time, not as the algorithm's.
    const clock = (): number => performance.now() - database.indexMilliseconds;
    const started = clock();
    const { algorithms, evaluators } = this.stages;
    const previous =
      this.batches.at(-1)?.results ??
      (this.training && this.resumption?.(database.relation, this.training, context)) ??
      [];
    const { services, stages, dataset } = this;
    const workload = { algorithms, database, previous, stages, dataset };
    const found = await (services.remote?.runAll(workload, services) ?? runAll(workload, services));
    this.milliseconds.algorithm += clock() - started;

    const results: Result[] = [];
    for (const [position, result] of found.entries()) {
      const named = this.dataset.streamed ? { batch: database.relation.source.name, ...result } : result;
      results.push(await evaluate(named, evaluators, { ...context, algorithm: algorithms[position] }));
    }
    if (this.batches.length === 0) this.advise(database, results);
    return markBest(results);
  }

  private advise({ relation }: Database, results: readonly Result[]): void {
    const { algorithms, evaluators } = this.stages;
    const couldUseFilter = this.training?.fitted.length === 0 && !('hasFixedFilters' in this.dataset);
    for (const note of [couldUseFilter && noteOnScale(relation.data, algorithms), noteOnScores(results, evaluators)]) {
      if (note) this.services.context.note(note);
    }
  }
}
