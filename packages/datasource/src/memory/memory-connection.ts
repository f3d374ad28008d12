import { isList, type Bundle } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineConnection } from '../connection.js';
import { copyBundle, type MemoryBatch } from './copy-bundle.js';
import { isObject, type MemoryData } from './memory-data.js';

/** Batches, which are asked for one at a time. */
export type MemoryBatches = Iterable<MemoryData | MemoryBatch> | AsyncIterable<MemoryData | MemoryBatch>;

/** A program's data, behind a function so that a report of the settings does not repeat it. */
function held<T>(accepts: (value: unknown) => boolean, description: string): z.ZodType<() => T, T> {
  return z
    .custom<T>(accepts, `must be ${description}`)
    .transform((value) => () => value)
    .describe(description);
}

const isReference = (value: unknown): value is object => typeof value === 'object' && value !== null;
const perRow = held<ArrayLike<string | number>>(isList, 'an array').optional();

const textOptions = {
  strings: option('memory.strings', z.boolean().default(false), 'Keep text as strings, for string distances.'),
  textField: option('memory.textfield', z.string().optional(), 'The field of each object that holds its document.'),
};

/** Takes data that a program holds, and works on a copy of it. */
export const MemoryConnection = defineConnection({
  name: 'MemoryConnection',
  summary: 'Takes data that a program holds, and works on a copy of it.',
  options: {
    data: option('memory.data', held<MemoryData>(isReference, 'an array of rows, objects or strings'), 'The rows.'),
    ids: option('memory.ids', perRow, 'One id per row.'),
    labels: option('memory.labels', perRow, 'The true class of each row.'),
    featureNames: option('memory.features', held<readonly string[]>(isList, 'an array').optional(), 'Feature names.'),
    ...textOptions,
  },
  open: ({ data, ids, labels, featureNames, ...reading }) => ({
    *bundles(): Iterable<Bundle> {
      yield copyBundle(
        'data',
        { data: data(), ids: ids?.(), labels: labels?.(), featureNames: featureNames?.() },
        reading,
      );
    },
  }),
});

const isIterable = (value: unknown): boolean =>
  isReference(value) && (Symbol.iterator in value || Symbol.asyncIterator in value);

const isBatch = (batch: MemoryData | MemoryBatch): batch is MemoryBatch => isObject(batch) && 'data' in batch;

/** Takes a stream of batches from an iterable or an async iterable. */
export const MemoryStreamConnection = defineConnection({
  name: 'MemoryStreamConnection',
  summary: 'Takes a stream of batches from an iterable or an async iterable.',
  options: {
    batches: option(
      'memory.batches',
      held<MemoryBatches>(isIterable, 'an iterable or an async iterable'),
      'The batches: each is data, or { data, ids, labels, featureNames }.',
    ),
    ...textOptions,
  },
  open: ({ batches, ...reading }) => ({
    streamed: true,
    async *bundles(): AsyncIterable<Bundle> {
      let count = 0;
      for await (const batch of batches()) {
        yield copyBundle(`batch ${++count}`, isBatch(batch) ? batch : { data: batch }, reading);
      }
    },
  }),
});
