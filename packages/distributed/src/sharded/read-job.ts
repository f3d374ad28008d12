import { GEOMETRIES, prepareShardRows } from '@kdd/clustering';
import {
  createRunContext,
  inputError,
  isKddError,
  isVectorColumn,
  KddError,
  seededRandomSource,
  type Bundle,
  type RunContext,
} from '@kdd/core';
import { ShardFilters, tallySchema, type Connection, type Filter, type ShardStore } from '@kdd/datasource';
import * as z from 'zod';
import { componentFrom } from '../data-folder.js';
import {
  loggerInto,
  messagesSchema,
  recipeSchema,
  type Messages,
  type PortableJob,
  type Site,
} from '../portable-job.js';
import { SHARD_JOBS } from './job-names.js';
import { loadWork, requireUnchanged, shardSchema, storeWork, workFile, type Shard } from './work-files.js';

const strings = z.array(z.string()).readonly();

export const learntSchema = z.object({
  features: z.union([strings, z.int().min(0)]).optional(),
  states: z.array(z.unknown()).readonly(),
});

/** How the shards were read, as far as one of them can tell. */
export const readingSchema = z.object({
  format: z.string(),
  type: z.enum(['dense', 'sparse', 'bits', 'documents', 'strings']),
  columns: z
    .array(z.object({ name: z.string(), role: z.enum(['feature', 'id', 'class', 'label', 'text', 'ignored']) }))
    .readonly()
    .optional(),
  storage: z.enum(['dense', 'sparse', 'bits']),
  features: z.union([strings, z.int().min(0)]),
});

const schemas = {
  shared: z.object({
    connection: recipeSchema,
    learnt: learntSchema,
    geometry: z.enum(GEOMETRIES),
    seed: z.int(),
    folder: z.string(),
  }),
  input: shardSchema,
  output: z.union([
    z.object({ tally: tallySchema }),
    z.object({
      rowCount: z.int(),
      size: z.int(),
      entries: z.int(),
      messages: messagesSchema,
      reading: readingSchema.optional(),
    }),
  ]),
};

type Shared = z.output<typeof schemas.shared>;
type Output = z.output<typeof schemas.output>;

/** The filters among a connection's options. */
export const pipelineOf = ({ options }: Connection): { text: Filter; filters: Filter[] } =>
  options as { text: Filter; filters: Filter[] };

/**
 * Parses a shard. While the filters have something to learn, it returns the shard's tally.
 * After that it stores the rows in the work folder, so that no round has to parse them again.
 */
export function createReadJob(site: Site): PortableJob<Shared, Shard, Output> {
  const connectionFor = ({ connection }: Shared, path: string): Connection =>
    componentFrom({ ...connection, options: { ...connection.options, in: [path] } }, 'connection', site);
  return {
    name: SHARD_JOBS.read,
    schemas,
    prepare(shared, { checkpoint }) {
      // Not only when the first file is written, which may be a whole pass later.
      site.confine(shared.folder);
      let filters: ShardFilters | undefined;
      return async (shard) => {
        const messages: Messages = [];
        const random = seededRandomSource(shared.seed + shard.number);
        const context = {
          ...createRunContext({ checkpoint, random, logger: loggerInto(messages) }),
          parsers: site.registry.parsers,
        };
        const connection = connectionFor(shared, shard.path);
        filters ??= new ShardFilters(pipelineOf(connection), shared.learnt, createRunContext());
        const input = await readShard(shard, connection, context);
        const fileFor = (ending: string): string => site.confine(workFile(shared.folder, shard, ending));
        const store: ShardStore = {
          save: (value) => storeWork(fileFor('terms'), value),
          load: (schema) => loadWork(fileFor('terms'), schema),
        };
        const filtered = await filters
          .filter(input, { ...context, store })
          .catch((error: unknown) => blame(shard, error));
        if ('of' in filtered) return { tally: filtered };

        const { data, source } = filtered;
        if (!isVectorColumn(data))
          throw inputError('The rows are strings, not vectors.', { place: { file: shard.path } });
        const { vectors, rows } = await prepareShardRows({ ...filtered, data }, shared.geometry, context);
        const { rowCount, ids, classLabels, format, columns } = source;
        storeWork(fileFor('vectors'), vectors);
        storeWork(fileFor('names'), { rowCount, rows, ids, classLabels });
        const features = data.featureNames ?? data.dimensions;
        const reading =
          shard.number === 0 ? { format, columns, type: input.data.type, storage: data.type, features } : undefined;
        return { rowCount, size: vectors.size, entries: vectors.values.length, messages, reading };
      };
    },
  };
}

async function readShard(shard: Shard, connection: Connection, context: RunContext): Promise<Bundle> {
  requireUnchanged(shard);
  for await (const bundle of (await connection.open(context)).bundles()) {
    requireUnchanged(shard);
    return bundle;
  }
  throw inputError('The shard has no data.', { place: { file: shard.path } });
}

/** Among thousands of shards, a fault in the data must say where it is. */
function blame({ path }: Shard, error: unknown): never {
  if (!isKddError(error) || error.code !== 'KDD_INPUT' || error.place) throw error;
  throw new KddError(error.code, error.problem, { place: { file: path }, remedy: error.remedy });
}
