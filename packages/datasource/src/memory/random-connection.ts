import { createBundle, formatCount, KddError, sharedFloat64, type Bundle } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineConnection } from '../connection.js';
import { randomFor, seedOption } from '../filters/seed.js';

const MAX_VALUES = 2 ** 30;

/** Generates vectors that are uniform in the unit cube. */
export const RandomDoubleVectorDatabaseConnection = defineConnection({
  name: 'RandomDoubleVectorDatabaseConnection',
  summary: 'Generates vectors that are uniform in the unit cube.',
  cost: '8 bytes a value, up to 8 GB.',
  options: {
    dimensions: option('dbc.dim', z.int().min(1), 'Number of features.'),
    size: option('dbc.size', z.int().min(1), 'Number of rows.'),
    seed: seedOption('dbc.genseed'),
  },
  open({ dimensions, size, seed }, context) {
    if (size * dimensions > MAX_VALUES) {
      throw new KddError('KDD_LIMIT', `${formatCount(size)} × ${formatCount(dimensions)} values exceed 8 GB.`, {
        remedy: 'Lower -dbc.size or -dbc.dim.',
      });
    }
    return {
      async *bundles(): AsyncIterable<Bundle> {
        const random = randomFor('generate', seed, context);
        const values = sharedFloat64(size * dimensions);
        await context.forEach('Generating', values.length, (at) => (values[at] = random.float()));
        yield createBundle(
          { type: 'dense', size, dimensions, values },
          { name: 'random data', format: 'uniform in [0, 1)' },
        );
      },
    };
  },
});
