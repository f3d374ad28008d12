import { createHash } from 'node:crypto';
import { inputError, KddError, printable, type Bundle, type RunContext } from '@kdd/core';
import type { Database, DatabaseFactory } from '@kdd/database';
import { statOf, type Connection } from '@kdd/datasource';
import * as z from 'zod';
import { componentFrom } from '../data-folder.js';
import { recipeSchema, type Site } from '../portable-job.js';

/** Names a data set: how to read and index it, and what that must give. */
export const dataSchema = z.object({
  connection: recipeSchema,
  database: recipeSchema,
  seed: z.int(),
  fingerprint: z.string(),
});

type Data = z.output<typeof dataSchema>;

const HASHED_AT_ONCE = 2 ** 24;

/** Of the rows after the filters, so that it also tells a worker whose plugin reads them otherwise. */
export async function fingerprintOf({ data, rows, source }: Bundle, { checkpoint }: RunContext): Promise<string> {
  const hash = createHash('sha256');
  for (const part of [...(Object.values(data) as unknown[]), rows, source.ids, source.classLabels]) {
    if (ArrayBuffer.isView(part)) {
      const bytes = new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
      for (let start = 0; start < bytes.length; start += HASHED_AT_ONCE) {
        hash.update(bytes.subarray(start, start + HASHED_AT_ONCE));
        await checkpoint();
      }
    } else for (const value of [part ?? []].flat()) hash.update(JSON.stringify(value));
  }
  return hash.digest('hex');
}

const keyOf = ({ connection, database, fingerprint }: Data): string =>
  JSON.stringify([connection, database, fingerprint]);

/** Two runs can take turns on a worker without either loading its data again. */
const MOST_KEPT = 2;

/** The data sets that a worker used last, with their indexes and neighbours. */
export class LoadedData {
  private readonly kept = new Map<string, Database>();

  constructor(
    private readonly site: Site,
    private readonly say: (message: string) => void,
  ) {}

  async open(data: Data, context: RunContext): Promise<Database> {
    const key = keyOf(data);
    const known = this.kept.get(key);
    this.kept.delete(key);
    for (const [oldest, database] of this.kept) {
      if (this.kept.size < MOST_KEPT) break;
      this.kept.delete(oldest);
      await database.close();
    }
    const database = known ?? (await this.load(data, context));
    this.kept.set(key, database);
    return database;
  }

  async forget(data: Data): Promise<void> {
    const database = this.kept.get(keyOf(data));
    this.kept.delete(keyOf(data));
    await database?.close().catch(() => undefined);
  }

  private async load(data: Data, context: RunContext): Promise<Database> {
    const { site } = this;
    const connection = componentFrom<Connection>(data.connection, 'connection', site);
    const factory = componentFrom<DatabaseFactory>(data.database, 'database', site);
    requireShareable(connection);
    // A path that exists is not taken for a glob or a list, which could lead anywhere.
    for (const path of [connection.options.in].flat()) if (typeof path === 'string') statOf(path);
    const dataset = await connection.open(context);
    dataset.files?.forEach(site.confine);
    for await (const input of dataset.bundles()) {
      const { bundle } = await connection.filter(input, context);
      if ((await fingerprintOf(bundle, context)) !== data.fingerprint) break;
      const database = await factory.open(bundle, { automatic: site.registry.list('index') }, context);
      this.say(`Loaded ${printable(input.source.name)}.`);
      return database;
    }
    throw inputError('A worker read other rows than this command did: the data changed, or is another copy.', {
      place: { file: dataset.files?.[0] ?? connection.definition.name },
      remedy: 'Run again once all machines see the same, complete files.',
    });
  }
}

/** Refuses a connection whose rows exist in one process only. */
export function requireShareable({ definition, options }: Connection): void {
  const isLive = (value: unknown): boolean =>
    typeof value === 'function' || (typeof value === 'object' && value !== null && !('definition' in value));
  const readsInput = [options.in].flat().includes('-') || definition.name.startsWith('InputStream');
  if (!readsInput && !Object.values(options).flat().some(isLive)) return;
  throw new KddError('KDD_PARAMETER', 'Workers read the data for themselves, so not from a pipe or from memory.', {
    remedy: 'Save it in a file that they all see.',
  });
}
