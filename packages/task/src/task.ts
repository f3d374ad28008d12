import type { Result } from '@kdd/core';
import type { Algorithm, DatabaseFactory } from '@kdd/database';
import type { Connection } from '@kdd/datasource';
import type { Evaluator } from '@kdd/evaluation';
import { checkOptions, settingsOf, type OptionValues } from '@kdd/parameters';
import { checkCsvOutput, checkTargets, type Report, type Writer } from '@kdd/writers';
import { withExecutor, type ExecutorChoice } from './executors.js';
import { writeModel } from './models/model-file.js';
import type { Model } from './models/model.js';
import { resume } from './models/resumption.js';
import { modelOf, requireOneModel } from './models/task-models.js';
import { Pipeline, type SelfRunningDataset } from './pipeline.js';
import type { Registry } from './registry.js';
import { withServices, WRITING_PHASE, type RunOptions } from './services.js';
import { defaultThreads, taskOptions } from './task-options.js';

/** The parts of a task. */
export interface TaskConfig<Algorithms extends readonly Algorithm[] = readonly Algorithm[]> {
  readonly connection: Connection;
  /** The kind of database and its indexes; `StaticArrayDatabase` unless given. */
  readonly database?: DatabaseFactory;
  readonly algorithms: Algorithms;
  /** `AutomaticEvaluation` unless given. */
  readonly evaluators?: readonly Evaluator[];
  readonly writers?: readonly Writer[];
  /** A file to save the fitted filters and model in. */
  readonly saveModel?: string;
  /** A model, or its file, to start from as the next batch of a stream would. */
  readonly resume?: Model | string;
  /** Fixes every random choice; 0 unless given. */
  readonly seed?: number;
  /** `LocalExecutor` unless given. It never changes a result. */
  readonly executor?: ExecutorChoice;
  /** One per core unless given. It never changes a result. */
  readonly threads?: number;
}

/** The result type of an algorithm. */
export type ResultOf<A> = A extends Algorithm<infer R> ? R : Result;

/** One result per algorithm and, for a stream, the same again for each further batch. */
export type ResultsOf<Algorithms extends readonly Algorithm[]> = readonly [
  ...{ [Position in keyof Algorithms]: ResultOf<Algorithms[Position]> },
  ...ResultOf<Algorithms[number]>[],
];

/** A task's report, from which a model can be taken. */
export interface TaskReport<Results extends readonly Result[] = readonly Result[]> extends Report<Results> {
  /** The model of the algorithm at a position: by default a sweep's best, or else the first. In a stream, its last. */
  readonly model: (position?: number) => Model;
}

/** Checks a task's parts, and returns the function that runs it. */
export function prepareTask(registry: Registry, config: TaskConfig): (options: RunOptions) => Promise<TaskReport> {
  const checked = checkOptions('KDDTask', taskOptions, config) as OptionValues<typeof taskOptions>;
  const task = { ...checked, threads: checked.threads ?? defaultThreads() };
  registry.guard(task);
  if (task.saveModel !== undefined) requireOneModel(task.algorithms);
  checkCsvOutput(task.writers, task.algorithms);

  return (options) =>
    withServices(registry, { ...options, seed: task.seed, threads: task.threads }, async (services) => {
      const { context, journal } = services;
      const dataset = await task.connection.open(context);
      const { files: inputFiles = [], streamed = false } = dataset;
      const targets = task.writers.flatMap((writer) => writer.targets);
      // The model that is resumed may be saved over, but by nothing else.
      await checkTargets(targets, typeof task.resume === 'string' ? [task.resume] : []);
      await checkTargets(task.saveModel === undefined ? targets : [...targets, task.saveModel], inputFiles);

      const pipeline = await withExecutor(task.executor, services, async (services) => {
        if ('run' in dataset) return (dataset as SelfRunningDataset).run(task, services);
        const usual = new Pipeline(task, services, dataset);
        await usual.run(task.resume === undefined ? undefined : await resume(task.resume, task.algorithms));
        return usual;
      });
      const { batches, statistics } = pipeline;
      const { notes, warnings } = journal;
      const results = batches.flatMap((batch) => batch.results);
      const report = {
        settings: settingsOf(taskOptions, task),
        results,
        streamed,
        batches,
        notes,
        warnings,
        statistics,
      };

      const model = (position?: number): Model => modelOf(pipeline, task.algorithms, position);

      await context.progress(WRITING_PHASE, 0);
      if (task.saveModel !== undefined) await writeModel(model(), task.saveModel, { ...context, inputFiles });
      for (const writer of task.writers) await writer.write({ ...context, report, inputFiles });
      return { ...report, model };
    });
}
