import { option } from '@kdd/parameters';
import * as z from 'zod';
import { drawGreedily } from './greedy-draws.js';
import { defineInitialization, seedOption } from './initialization.js';

/** k-means++ that keeps the best of several candidates for each centre. */
export const GreedyKMeansPlusPlus = defineInitialization({
  name: 'GreedyKMeansPlusPlus',
  aliases: ['greedy', 'greedy-kmeans++'],
  summary: 'k-means++ that draws several candidates for each centre and keeps the best, as scikit-learn does.',
  reference: 'Arthur and Vassilvitskii, k-means++: The Advantages of Careful Seeding, SODA 2007, section 6.',
  cost: 'k × trials distances for every row.',
  options: {
    trials: option(
      'greedy.trials',
      z.int().min(1).max(10_000).optional(),
      'Candidates for each centre; by default 2 + ln k.',
    ),
    seed: seedOption(),
  },
  seed: ({ seed }) => seed,
  choose: async ({ trials }, context) => ({ ids: await drawGreedily(context, { trials }) }),
});
