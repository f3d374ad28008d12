import { join, resolve } from 'node:path';
import { inputError, KddError, listSome } from '@kdd/core';
import {
  defineConnection,
  expandPaths,
  FileBasedDatabaseConnection,
  isFolder,
  listFiles,
  readingOptions,
} from '@kdd/datasource';
import { option } from '@kdd/parameters';
import type { SelfRunningDataset } from '@kdd/task';
import * as z from 'zod';
import { isWithin } from '../data-folder.js';

const path = z.string().min(1).describe('a path');

/** Clusters files that together are larger than memory, with k-means, Spherical or Ellipsoidal. */
export const ShardedDatabaseConnection = defineConnection({
  name: 'ShardedDatabaseConnection',
  aliases: ['sharded'],
  summary: 'Clusters files that together are larger than memory, a few of them at a time.',
  description:
    'For kmeans, SphericalKMeans and Ellipsoidal. Each file is a shard, and each round adds up the sums of all shards. ' +
    'The first centres come from a sample. The same command resumes a run that was killed.',
  reference: 'Dhillon and Modha, A Data-Clustering Algorithm on Distributed Memory Multiprocessors, 2000.',
  cost: 'Memory: one shard and the centres for each thread or worker. Disk, while it runs: 12 bytes per non-zero, or 20 for text.',
  options: {
    in: option('dbc.in', z.union([path, z.array(path).min(1).readonly()]), 'The shards: files, a glob, or a folder.'),
    assignments: option(
      'sharded.assignments',
      path,
      "The folder for each shard's assignments, and for the work files.",
    ),
    sampleRows: option(
      'sharded.samplerows',
      z.int().min(1).max(10_000_000).optional(),
      'How many rows the first centres are found on. By default 2,000 to 50,000, and 100 per cluster at least.',
    ),
    ...readingOptions,
  },
  check: ({ missing }) =>
    missing === 'impute' ? 'each shard would impute a mean of its own. Use -dbc.missing drop.' : undefined,
  async open({ in: given, assignments, sampleRows, ...reading }): Promise<SelfRunningDataset> {
    const name = listSome([given].flat(), 3);
    const files = await listShards([given].flat(), assignments);
    if (files.length === 0)
      throw inputError('There is no shard.', { place: { file: name }, remedy: 'Check the path.' });
    const connection = FileBasedDatabaseConnection({ ...reading, in: 'each shard' });
    return {
      files,
      bundles() {
        throw new KddError('KDD_PARAMETER', 'Shards can only be clustered.', {
          remedy: 'Name one file, without -dbc sharded.',
        });
      },
      async run(task, services) {
        const { runSharded } = await import('./run-sharded.js');
        return runSharded({ name, files, connection, assignments, sampleRows }, task, services);
      },
    };
  },
});

async function listShards(words: readonly string[], assignments: string): Promise<string[]> {
  const lists: string[][] = [];
  for (const each of await expandPaths(words)) {
    lists.push(isFolder(each) ? (await listFiles(each)).map((file) => join(each, file)) : [each]);
  }
  const isOutput = (file: string): boolean => file.endsWith('.clusters.csv') && isWithin(assignments, file);
  const files = lists.flat().filter((file) => !isOutput(file));
  const seen = new Set<string>();
  const twice = files.find((file) => seen.size === seen.add(resolve(file)).size);
  if (twice === undefined) return files;
  throw inputError('This shard is named twice.', { place: { file: twice }, remedy: 'Name each file once.' });
}
