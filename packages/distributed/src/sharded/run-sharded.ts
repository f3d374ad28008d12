import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { batchMethodOf, batchResult, type BatchFit } from '@kdd/clustering';
import { featureNamesOf, isKddError, KddError, listSome, plural, printable, sum, type RunContext } from '@kdd/core';
import { withoutCommonFolder, type Connection } from '@kdd/datasource';
import { componentsIn, settingsOf } from '@kdd/parameters';
import { taskOptions, type Outcome, type SelfRunningDataset, type Services } from '@kdd/task';
import { checkTargets, CsvWriter, ClusteringVectorDumper, HtmlWriter, ResultWriter } from '@kdd/writers';
import { CHECKPOINT_HEADER, openCheckpoint, type Checkpoint } from './checkpoint.js';
import { Coordinator, type Prepared } from './coordinator.js';
import { stampOf, storeWork, workFile } from './work-files.js';

type Task = Parameters<SelfRunningDataset['run']>[0];

export interface ShardedInput {
  readonly name: string;
  readonly files: readonly string[];
  readonly connection: Connection;
  readonly assignments: string;
  readonly sampleRows?: number;
}

/** Clusters shards, from the checkpoint of an interrupted run if there is one. */
export async function runSharded(input: ShardedInput, task: Task, services: Services): Promise<Outcome> {
  const { context, seed } = services;
  refuseWhatNeedsAllRows(task);
  if (seed === undefined) throw new KddError('KDD_PARAMETER', 'Shards take a seed, not a random source.');
  const method = batchMethodOf(task.algorithms[0]);
  const work = join(input.assignments, '.kdd-work');
  const file = join(work, 'checkpoint');
  const outputs = withoutCommonFolder(input.files).map((name) => join(input.assignments, `${name}.clusters.csv`));
  await checkTargets([file], []);

  const state = stateFor(file, { ...input, task, seed }, context);
  const folder = join(work, state.run);
  const isNew = !existsSync(input.assignments);
  const plan = { ...input, method, seed, folder, save: (checkpoint: Checkpoint) => storeWork(file, checkpoint) };
  const coordinator = new Coordinator(plan, state, services);
  const cleanUp = (): void => {
    // The checkpoint goes first, so that it never outlives the files that it needs.
    rmSync(file, { force: true });
    rmSync(work, { recursive: true, force: true, maxRetries: 3 });
    if (isNew && readdirSync(input.assignments).length === 0) rmdirSync(input.assignments);
  };
  mkdirSync(folder, { recursive: true });
  try {
    const started = performance.now();
    const prepared = await coordinator.prepare();
    const load = Math.round(performance.now() - started);
    const fit = await coordinator.cluster(prepared);
    for (const shard of state.shards) {
      mkdirSync(dirname(outputs[shard.number]), { recursive: true });
      renameSync(workFile(folder, shard, 'csv'), outputs[shard.number]);
    }
    cleanUp();
    context.note(`Each shard's assignments are in ${printable(input.assignments)}.`);
    warnOfEmptyClusters(fit, context);
    const milliseconds = { load, index: 0, algorithm: Math.round(performance.now() - started) - load };
    return {
      batches: [batchOf({ ...input, outputs, method, prepared, fit })],
      statistics: { milliseconds, indexes: [] },
      training: trainingOf(coordinator, prepared),
    };
  } catch (error) {
    if (!existsSync(file) || !isWorthResuming(error)) cleanUp();
    else context.warn(`The work so far is kept in ${printable(work)}. The same command resumes it.`);
    throw error;
  }
}

/** A run that the system ended, or that lost its workers or its disk, can go on. One that was cancelled or wrong cannot. */
function isWorthResuming(error: unknown): boolean {
  if (!isKddError(error)) return true;
  if (error.code === 'KDD_ABORTED') return error.cause === 'SIGTERM' || error.cause === 'SIGHUP';
  return error.code !== 'KDD_INPUT' && error.code !== 'KDD_PARAMETER';
}

function refuseWhatNeedsAllRows({ algorithms, database, evaluators, writers, resume }: Task): void {
  const refuse = (what: string, remedy: string): never => {
    throw new KddError('KDD_PARAMETER', `A sharded run ${what}.`, { remedy });
  };
  if (algorithms.length > 1)
    refuse('has one algorithm and no sweep', 'Compare settings on one shard, then run the best.');
  if (componentsIn(database.options.indexes).length > 0) refuse('uses no index', 'Leave out -db.index.');
  if (resume !== undefined)
    refuse('cannot start from a model', 'Leave out -model.resume; an interrupted run resumes by itself.');
  if (
    evaluators.some(
      ({ definition }) => !taskOptions.evaluators.choice?.fallback.some((usual) => usual.definition === definition),
    )
  ) {
    refuse('is not evaluated', "Leave out -evaluator; the assignments hold each row's class beside its cluster.");
  }
  const needRows = [CsvWriter, ClusteringVectorDumper, HtmlWriter, ResultWriter].map(({ definition }) => definition);
  if (writers.some(({ definition }) => needRows.includes(definition))) {
    refuse('writes its rows under -sharded.assignments only', 'Ask for the clusters as a summary or as JSON.');
  }
}

function stateFor(file: string, run: ShardedInput & { task: Task; seed: number }, context: RunContext): Checkpoint {
  const { connection, algorithms, seed } = taskOptions;
  const given = { connection: run.connection, algorithms: run.task.algorithms, seed: run.seed };
  const all = { ...settingsOf({ connection, algorithms, seed }, given), 'sharded.samplerows': run.sampleRows ?? null };
  const settings = Object.fromEntries(Object.entries(all).map(([flag, value]) => [flag, JSON.stringify(value)]));
  const shards = run.files.map((path, number) => ({ number, path, stamp: stampOf(path) }));
  const stored = openCheckpoint(file, { settings, shards });
  if (!stored)
    return { ...CHECKPOINT_HEADER, run: randomUUID(), settings, shards, learnt: { states: [] }, messages: [] };
  for (const [level, text] of stored.messages) context[level](text);
  context.note(`Resumed an interrupted run after ${stored.fit?.rounds ? `round ${stored.fit.rounds}` : 'reading'}.`);
  return { ...stored, shards };
}

function warnOfEmptyClusters({ sizes }: BatchFit, { warn }: RunContext): void {
  const empty = [...sizes.keys()].filter((cluster) => sizes[cluster] === 0).map(String);
  if (empty.length === 0) return;
  warn(`No row is in ${plural(empty.length, 'cluster')}: ${listSome(empty)}. An empty cluster keeps its last centre.`);
}

interface Finished extends ShardedInput {
  readonly outputs: readonly string[];
  readonly method: ReturnType<typeof batchMethodOf>;
  readonly prepared: Prepared;
  readonly fit: BatchFit;
}

function batchOf({ name, files, outputs, method, prepared, fit }: Finished): Outcome['batches'][number] {
  const { reading, rowCounts, sizes } = prepared;
  const { storage, features, columns } = reading;
  const featureNames = typeof features === 'number' ? featureNamesOf({ size: 0, dimensions: features }) : features;
  const result = {
    algorithm: method.algorithm.definition.name,
    ...batchResult(method, fit, { featureNames, sparse: storage !== 'dense' }),
    shards: files.map((input, at) => ({ input, rows: rowCounts[at], assignments: outputs[at] })),
  };
  const source = {
    name,
    format: `${plural(files.length, 'shard')} of ${reading.format}`,
    rowCount: sum(rowCounts),
    columns,
  };
  return { source, storage, size: sum(sizes), featureNames, results: [result] };
}

function trainingOf({ filters, state }: Coordinator, { reading: { type, columns } }: Prepared): Outcome['training'] {
  const isTable = type === 'dense' || type === 'documents';
  return {
    fitted: filters.fitted,
    input: { type, features: state.learnt.features ?? 0, columns: isTable ? columns : undefined },
  };
}
