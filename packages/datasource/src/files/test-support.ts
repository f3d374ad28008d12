import { Readable } from 'node:stream';
import { createRunContext, vectorAt, isVectorColumn, type Bundle } from '@kdd/core';
import type { Connection } from '../connection.js';
import { AutoParser, InputStreamDatabaseConnection } from './index.js';

export interface Loaded extends Bundle {
  /** The vectors, dense. */
  readonly matrix: number[][];
  readonly names?: readonly string[];
  readonly roles?: string;
  readonly messages: string;
}

export async function loadAll(connection: Connection): Promise<Loaded[]> {
  const messages: string[] = [];
  const say = (message: string): void => void messages.push(message);
  const dataset = await connection.open(createRunContext({ logger: { warn: say, note: say, debug: say } }));
  const loaded: Loaded[] = [];
  for await (const bundle of dataset.bundles()) {
    const { data, source } = bundle;
    const vectors = isVectorColumn(data) ? data : undefined;
    const rowOf = (id: number): number[] => {
      const row = new Array<number>(vectors?.dimensions ?? 0).fill(0);
      if (vectors) vectorAt(vectors, id).forEachNonZero((feature, value) => (row[feature] = value));
      return row;
    };
    loaded.push({
      ...bundle,
      get matrix() {
        return Array.from({ length: data.size }, (_, id) => rowOf(id));
      },
      names: vectors?.featureNames,
      roles: source.columns?.map(({ role }) => role).join(' '),
      messages: messages.join('\n'),
    });
  }
  return loaded;
}

type ConnectionOptions = Parameters<typeof InputStreamDatabaseConnection>[0];

/** Reads text or bytes, which arrive in the given pieces. */
export async function load(
  content: string | Uint8Array | readonly (string | Uint8Array)[],
  parserOptions: Parameters<typeof AutoParser>[0] = {},
  options: ConnectionOptions = {},
): Promise<Loaded> {
  const stream = Readable.from([content].flat());
  const [loaded] = await loadAll(
    InputStreamDatabaseConnection({ stream, parser: AutoParser(parserOptions), ...options }),
  );
  return loaded;
}

export async function recordsOf({ source }: Bundle): Promise<(readonly string[])[]> {
  const records = [source.records?.header ?? []];
  for await (const run of source.records?.read() ?? []) records.push(...run);
  return records;
}
