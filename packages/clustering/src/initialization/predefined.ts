import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineInitialization } from './initialization.js';

/** Starts from the given vectors. */
export const Predefined = defineInitialization({
  name: 'Predefined',
  aliases: ['PredefinedInitialMeans'],
  summary: 'Starts from the given vectors.',
  cost: 'None.',
  deterministic: true,
  options: {
    means: option(
      'kmeans.means',
      z.array(z.array(z.number()).min(1)).min(1),
      'The k centres, each with one value per feature of the filtered data.',
    ),
  },
  choose: ({ means }) => ({ vectors: means }),
});
