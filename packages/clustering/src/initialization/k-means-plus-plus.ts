import { defineInitialization, seedOption } from './initialization.js';
import { randomMethods } from './random-methods.js';

/** Draws each centre with a chance in proportion to its cost under the centres so far. */
export const KMeansPlusPlus = defineInitialization({
  name: 'KMeansPlusPlus',
  aliases: ['KMeansPlusPlusInitialMeans', 'kmeans++'],
  summary: 'Draws rows one by one, favouring those far from the centres so far (k-means++).',
  reference: 'Arthur and Vassilvitskii, k-means++: The Advantages of Careful Seeding, SODA 2007.',
  cost: 'k distances for every row.',
  options: { seed: seedOption() },
  seed: ({ seed }) => seed,
  choose: (_options, context) => randomMethods.KMeansPlusPlus(context),
});
