import { ThreadPool } from '@kdd/compute';
import {
  createBundle,
  createRunContext,
  DenseColumnBuilder,
  type Bundle,
  type Executor,
  type Logger,
  type Progress,
} from '@kdd/core';
import {
  HashmapDatabase,
  StaticArrayDatabase,
  type Database,
  type IndexFactory,
  type UpdatableDatabase,
} from '@kdd/database';
import type { Connection, MemoryData, ReadingContext } from '@kdd/datasource';
import { checkKeys, checkOptions, isComponent, ParameterError, type AnyFactory } from '@kdd/parameters';
import { defaultThreads, Registry, taskOptions, type Plugin } from '@kdd/task';
import { builtIns } from './built-ins.js';
import { connectionTo } from './connection-to.js';

/** What `createDatabase` takes besides the data. */
export interface CreateDatabaseOptions {
  /** Whether the database takes inserts and deletes. */
  readonly updatable?: boolean;
  /** Indexes to build at once and to ask first. */
  readonly indexes?: readonly IndexFactory[];
  /** The indexes that it may build unasked, where they pay. By default those of kdd and the plugins; `[]` for none. */
  readonly automatic?: readonly AnyFactory[];
  /** Their indexes and parsers are chosen as the built-in ones are. */
  readonly plugins?: readonly Plugin[];
  /** For bulk queries; one per core unless given. They run only while such a query does. */
  readonly threads?: number;
  /** Stops the loading, and any later query that takes long. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** `debug` is told how each query is answered. */
  readonly logger?: Partial<Logger>;
}

const OPTIONS: readonly (keyof CreateDatabaseOptions)[] = [
  'updatable',
  'indexes',
  'automatic',
  'plugins',
  'threads',
  'signal',
  'onProgress',
  'logger',
];

/** Creates a database that takes inserts and deletes. With `[]` it starts empty. */
export function createDatabase(
  data: MemoryData | Connection,
  options: CreateDatabaseOptions & { readonly updatable: true },
): Promise<UpdatableDatabase>;
/** Creates a database from a copy of a program's rows or strings, or from a connection. Ids count from 0. */
export function createDatabase(data: MemoryData | Connection, options?: CreateDatabaseOptions): Promise<Database>;
export async function createDatabase(
  data: MemoryData | Connection,
  options: CreateDatabaseOptions = {},
): Promise<Database> {
  checkKeys('createDatabase', options, OPTIONS);
  const { updatable, indexes, plugins = [], threads = defaultThreads(), signal, onProgress, logger } = options;
  const registry = new Registry([builtIns, ...plugins]);
  const { automatic = registry.list('index') } = options;
  checkOptions('createDatabase', { threads: taskOptions.threads }, { threads });
  const kind = updatable ? HashmapDatabase({ indexes }) : StaticArrayDatabase({ indexes });
  registry.guard({ kind, connection: isComponent(data) ? data : undefined });
  const context = createRunContext({ signal, onProgress, logger, executor: threadsPerJob(threads) });
  return kind.open(await load(data, { ...context, parsers: registry.parsers }), { automatic }, context);
}

async function load(data: MemoryData | Connection, context: ReadingContext): Promise<Bundle> {
  const empty = createBundle(new DenseColumnBuilder(0).finish(), { name: 'data', format: 'in memory' });
  if (Array.isArray(data) && data.length === 0) return empty;
  const connection = connectionTo(data, { strings: true });
  const dataset = await connection.open(context);
  if (dataset.streamed) {
    throw new ParameterError([
      { message: 'A database holds one data set, but this connection gives a stream of batches.' },
    ]);
  }
  for await (const bundle of dataset.bundles()) return (await connection.filter(bundle, context)).bundle;
  return empty;
}

/** A database can live as long as its program, so threads that outlasted a job would keep the process from ending. */
function threadsPerJob(threads: number): Executor {
  return {
    threads,
    open(job, shared, context) {
      const pool = new ThreadPool({ threads });
      return { ...pool.open(job, shared, context), close: () => void pool.close() };
    },
  };
}
