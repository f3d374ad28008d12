import { assignShard, GEOMETRIES, sumShard, type Centres, type ShardRows, type Sums } from '@kdd/clustering';
import { createRunContext, selectObjects } from '@kdd/core';
import { csvLine } from '@kdd/writers';
import * as z from 'zod';
import type { PortableJob, Site } from '../portable-job.js';
import { SHARD_JOBS } from './job-names.js';
import {
  directionSchema,
  float64s,
  loadWork,
  requireUnchanged,
  rowsSchema,
  shardSchema,
  storeWork,
  uint32s,
  workFile,
  writeWhole,
  type Shard,
} from './work-files.js';

interface Round {
  readonly folder: string;
  readonly centres: Centres;
}

const roundSchema = z.object({
  folder: z.string(),
  centres: z.object({ geometry: z.enum(GEOMETRIES), vectors: z.array(directionSchema).min(1) }),
});

const strings = z.array(z.string()).optional();
const namesSchema = z.object({ rowCount: z.int(), rows: uint32s, ids: strings, classLabels: strings });

function vectorsOf(shard: Shard, folder: string, { confine }: Site): ShardRows['vectors'] {
  confine(shard.path);
  requireUnchanged(shard);
  return loadWork(confine(workFile(folder, shard, 'vectors')), rowsSchema);
}

/** Copies some of a shard's rows to a file of their own, since rows never travel with a job. */
export function createSampleJob(site: Site): PortableJob<string, Shard & { ids: Uint32Array }, void> {
  return {
    name: SHARD_JOBS.sample,
    schemas: { shared: z.string(), input: shardSchema.extend({ ids: uint32s }), output: z.void() },
    prepare: (folder) => (shard) =>
      storeWork(
        site.confine(workFile(folder, shard, 'sample')),
        selectObjects(vectorsOf(shard, folder, site), shard.ids),
      ),
  };
}

/** One shard's part of a round. It changes nothing, so it can run any number of times. */
export function createSumJob(site: Site): PortableJob<Round, Shard, Sums> {
  const output = z.object({ sizes: float64s, objectives: float64s, sums: z.array(directionSchema) });
  return {
    name: SHARD_JOBS.sum,
    schemas: { shared: roundSchema, input: shardSchema, output },
    prepare:
      ({ folder, centres }, { checkpoint }) =>
      (shard) =>
        sumShard(vectorsOf(shard, folder, site), centres, createRunContext({ checkpoint })),
  };
}

/** Writes a line for each of a shard's input rows, with its cluster unless it was left out. */
export function createLabelJob(site: Site): PortableJob<Round, Shard, void> {
  return {
    name: SHARD_JOBS.label,
    schemas: { shared: roundSchema, input: shardSchema, output: z.void() },
    prepare:
      ({ folder, centres }, { checkpoint }) =>
      async (shard) => {
        const context = createRunContext({ checkpoint });
        const { clusterOf } = await assignShard(vectorsOf(shard, folder, site), centres, context);
        const { rowCount, rows, ids, classLabels } = loadWork(
          site.confine(workFile(folder, shard, 'names')),
          namesSchema,
        );
        const clusters = new Array<number | undefined>(rowCount);
        rows.forEach((row, id) => (clusters[row] = clusterOf[id]));
        const named = Object.entries({ id: ids, class: classLabels }).filter(([, values]) => values);
        const lines = [csvLine(['row', ...named.map(([name]) => name), 'cluster'])];
        await context.forEach('Writing assignments', rowCount, (row) =>
          lines.push(csvLine([row + 1, ...named.map(([, values]) => values?.[row]), clusters[row]])),
        );
        writeWhole(site.confine(workFile(folder, shard, 'csv')), lines.join(''));
      },
  };
}
