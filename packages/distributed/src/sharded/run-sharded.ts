import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { batchMethodOf, batchResult, type BatchFit, type BatchMethod } from '@kdd/clustering';
import { featureNamesOf, isKddError, KddError, listSome, plural, printable, sum, type RunContext } from '@kdd/core';
import { withoutCommonFolder, type Connection } from '@kdd/datasource';
import { componentsIn, settingsOf } from '@kdd/parameters';
import { taskOptions, type Outcome, type SelfRunningDataset, type Services } from '@kdd/task';
import { checkTargets, CsvWriter, ClusteringVectorDumper, HtmlWriter, ResultWriter } from '@kdd/writers';
import { CHECKPOINT_HEADER, openCheckpoint, type Checkpoint } from './checkpoint.js';
import { Coordinator, type Prepared } from './coordinator.js';
import { isUnchanged, moveOut, stampOf, storeWork, workFile } from './work-files.js';
import { lockWork } from './work-lock.js';

type Task = Parameters<SelfRunningDataset['run']>[0];

export interface ShardedInput {
  readonly name: string;
  readonly files: readonly string[];
  readonly connection: Connection;
  readonly assignments: string;
  readonly sampleRows?: number;
}

interface Run extends ShardedInput {
  readonly task: Task;
  readonly method: BatchMethod;
  readonly seed: number;
  /** The work folder, and the checkpoint in it. */
  readonly work: string;
  readonly file: string;
}

/** Clusters shards, from the checkpoint of an interrupted run if there is one. */
export async function runSharded(input: ShardedInput, task: Task, services: Services): Promise<Outcome> {
  const { seed } = services;
  refuseWhatNeedsAllRows(task);
  if (seed === undefined) throw new KddError('KDD_PARAMETER', 'Shards take a seed, not a random source.');
  const method = batchMethodOf(task.algorithms[0]);
  const work = join(input.assignments, '.kdd-work');
  const file = join(work, 'checkpoint');
  await checkTargets([file], []);
  const unlock = lockWork(work);
  try {
    return await runLocked({ ...input, task, method, seed, work, file }, services);
  } finally {
    unlock();
  }
}

async function runLocked(run: Run, services: Services): Promise<Outcome> {
  const { context } = services;
  const { assignments, work, file } = run;
  const outputs = withoutCommonFolder(run.files).map((name) => join(assignments, `${name}.clusters.csv`));
  const state = stateFor(run, context);
  const folder = join(work, state.run);
  const plan = { ...run, folder, save: (checkpoint: Checkpoint) => storeWork(file, checkpoint) };
  const coordinator = new Coordinator(plan, state, services);
  const cleanUp = (): void => {
    // The checkpoint goes first, so that it never outlives the files that it needs.
    rmSync(file, { force: true });
    rmSync(work, { recursive: true, force: true, maxRetries: 3 });
  };
  mkdirSync(folder, { recursive: true });
  try {
    const started = performance.now();
    const prepared = await coordinator.prepare();
    const load = Math.round(performance.now() - started);
    const fit = await coordinator.cluster(prepared);
    for (const shard of state.shards) moveOut(workFile(folder, shard, 'csv'), outputs[shard.number]);
    cleanUp();
    context.note(`Each shard's assignments are in ${printable(assignments)}.`);
    warnOfEmptyClusters(fit, context);
    const milliseconds = { load, index: 0, algorithm: Math.round(performance.now() - started) - load };
    return {
      batches: [batchOf({ ...run, outputs, prepared, fit })],
      statistics: { milliseconds, indexes: [] },
      training: trainingOf(coordinator, prepared),
    };
  } catch (error) {
    if (!existsSync(file) || !isWorthResuming(error, state)) cleanUp();
    else context.warn(`The work so far is kept in ${printable(work)}. The same command resumes it.`);
    throw error;
  }
}

/** A run that the system ended, or that lost its workers or its disk, can go on. One that was cancelled or wrong cannot. */
function isWorthResuming(error: unknown, { fit, shards }: Checkpoint): boolean {
  if (!isKddError(error)) return true;
  if (error.code === 'KDD_ABORTED') return error.cause === 'SIGTERM' || error.cause === 'SIGHUP';
  if (error.code !== 'KDD_INPUT' && error.code !== 'KDD_PARAMETER') return true;
  // Once rounds have begun, unchanged shards are known to be good: a worker has lost its storage, or has another copy.
  return fit !== undefined && shards.every(isUnchanged);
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

function stateFor(run: Run, context: RunContext): Checkpoint {
  const { connection, algorithms, seed } = taskOptions;
  const given = { connection: run.connection, algorithms: run.task.algorithms, seed: run.seed };
  const all = { ...settingsOf({ connection, algorithms, seed }, given), 'sharded.samplerows': run.sampleRows ?? null };
  const settings = Object.fromEntries(Object.entries(all).map(([flag, value]) => [flag, JSON.stringify(value)]));
  const shards = run.files.map((path, number) => ({ number, path, stamp: stampOf(path) }));
  const stored = openCheckpoint(run.file, { settings, shards });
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

interface Finished extends Run {
  readonly outputs: readonly string[];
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
