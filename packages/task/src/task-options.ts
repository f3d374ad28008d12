import { DEFAULT_SEED } from '@kdd/core';
import { algorithmKind, databaseKind, StaticArrayDatabase } from '@kdd/database';
import { connectionKind } from '@kdd/datasource';
import { AutomaticEvaluation, evaluatorKind } from '@kdd/evaluation';
import { componentListOption, componentOption, option } from '@kdd/parameters';
import { writerKind } from '@kdd/writers';
import * as z from 'zod';
import { executorKind, LocalExecutor } from './executors.js';
import { countCores, usualConnection } from './host.js';
import type { Model } from './models/model.js';

const MOST_THREADS = 256;

export const taskOptions = {
  connection: componentOption('dbc', {
    kind: connectionKind,
    preselected: usualConnection,
    help: 'Where the data comes from.',
  }),
  database: componentOption('db', { kind: databaseKind, default: StaticArrayDatabase, help: 'What holds the data.' }),
  algorithms: componentListOption('algorithm', {
    kind: algorithmKind,
    required: true,
    help: 'What to run, such as kmeans, hdbscan, ellipsoidal or lof; "kdd list algorithm" shows all.',
  }),
  evaluators: componentListOption('evaluator', {
    kind: evaluatorKind,
    default: [AutomaticEvaluation],
    help: 'How to judge the results.',
  }),
  writers: componentListOption('resulthandler', { kind: writerKind, help: 'Writers to use in place of the summary.' }),
  saveModel: option(
    'model.out',
    z.string().min(1).optional(),
    'Save the fitted filters and model in this file, for "kdd predict".',
  ),
  resume: option(
    'model.resume',
    z
      .union([z.string().min(1), z.custom<Model>((value) => typeof value === 'object' && value !== null)])
      .describe('a file')
      .optional(),
    'Start from a saved model, as the next batch of a stream would.',
  ),
  seed: option('seed', z.int().default(DEFAULT_SEED), 'Fixes every random choice.'),
  executor: componentOption('executor', {
    kind: executorKind,
    default: LocalExecutor,
    help: 'Where the work runs: local, or bullmq for workers that share a Redis.',
  }),
  threads: option(
    'threads',
    z.int().min(1).max(MOST_THREADS).optional(),
    'How many threads to use; one per core unless given. It never changes a result.',
  ),
};

/** Which of a task's numbers can be swept: those of its algorithms, and the seed. */
export const TASK_SWEEPS = { key: 'algorithms', shared: ['seed'] } as const;

export const defaultThreads = (): number => Math.min(countCores(), MOST_THREADS);
