import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineConnection } from '../../connection.js';
import { openOrigin, STANDARD_INPUT, streamOrigin } from '../bytes/origin.js';
import { resolveMissing } from './missing-cells.js';
import { missingPolicy, parseOrigin, readingOptions } from './reading.js';

const stream = z.custom<AsyncIterable<Uint8Array | string>>(
  (value) => typeof value === 'object' && value !== null && Symbol.asyncIterator in value,
  { error: 'must be a stream, or an async iterable of bytes or text' },
);

/** Reads a stream that a program provides, or standard input. */
export const InputStreamDatabaseConnection = defineConnection({
  name: 'InputStreamDatabaseConnection',
  summary: 'Reads a stream that a program provides, or else standard input.',
  options: {
    stream: option('dbc.inputstream', stream.optional(), 'A Node or web stream. By default, standard input.'),
    ...readingOptions,
  },
  async open(options, context) {
    const origin = options.stream
      ? streamOrigin('the input stream', options.stream, context)
      : await openOrigin(STANDARD_INPUT, context);
    return {
      async *bundles() {
        yield resolveMissing(await parseOrigin(origin, options, context), missingPolicy(options, context), context);
      },
    };
  },
});
