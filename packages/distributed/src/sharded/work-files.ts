import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { inputError, KddError, messageOf } from '@kdd/core';
import { statOf } from '@kdd/datasource';
import { explainOutputError } from '@kdd/writers';
import * as z from 'zod';

export const float64s = z.custom<Float64Array>((value) => value instanceof Float64Array);
export const uint32s = z.custom<Uint32Array>((value) => value instanceof Uint32Array);
export const directionSchema = z
  .object({ indices: uint32s, values: float64s })
  .refine(({ indices, values }) => indices.length === values.length);

const shape = { size: z.int().min(0), dimensions: z.int().min(0), values: float64s };
export const rowsSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('dense'), ...shape }),
  z.object({ type: z.literal('sparse'), ...shape, offsets: uint32s, indices: uint32s }),
]);

/** An input file, and how it was when the run began. */
export const shardSchema = z.object({ number: z.int().min(0), path: z.string(), stamp: z.string() });
export type Shard = z.output<typeof shardSchema>;

export const workFile = (folder: string, { number }: Shard, ending: string): string =>
  join(folder, `${number}.${ending}`);

/** Cheap enough to ask in every round, which a hash of the content is not. */
export function stampOf(path: string): string {
  const stats = statOf(path);
  if (stats.isFile()) return `${stats.size} bytes, modified ${stats.mtimeMs}`;
  throw inputError('A shard must be an ordinary file.', { place: { file: path }, remedy: 'Save its rows in one.' });
}

export function isUnchanged({ path, stamp }: Shard): boolean {
  try {
    return stampOf(path) === stamp;
  } catch {
    return false;
  }
}

export function requireUnchanged({ path, stamp }: Shard): void {
  if (stampOf(path) === stamp) return;
  throw inputError('The shard changed after the run began.', {
    place: { file: path },
    remedy: 'Run again once all shards are complete.',
  });
}

/** The file appears whole or not at all, so a job can be killed, or run twice at once. Its folder must exist. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const temporary = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(temporary, content, { flag: 'wx' });
    renameSync(temporary, path);
  } catch (cause) {
    rmSync(temporary, { force: true });
    throw new KddError('KDD_OUTPUT', `Cannot write ${path}: ${messageOf(cause)}.`, {
      remedy: 'The folder needs room for a copy of the data, and every worker must be able to write there.',
      cause,
    });
  }
}

/** Makes a finished work file an output. */
export function moveOut(path: string, output: string): void {
  try {
    mkdirSync(dirname(output), { recursive: true });
    renameSync(path, output);
  } catch (error) {
    throw explainOutputError(output, error);
  }
}

/** Node keeps this serialisation readable for good, and it holds typed arrays as they are. */
export const storeWork = (path: string, value: unknown): void => writeWhole(path, serialize(value));

export function loadWork<T>(path: string, schema: z.ZodType<T>): T {
  try {
    return schema.parse(deserialize(readFileSync(path)));
  } catch (cause) {
    throw new KddError('KDD_STORAGE', 'This work file is missing or damaged.', {
      place: { file: path },
      remedy: 'Check that all workers see the same folder. Remove .kdd-work to start afresh.',
      cause,
    });
  }
}
