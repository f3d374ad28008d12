import { defineInitialization, seedOption } from './initialization.js';
import { randomMethods } from './random-methods.js';

/** Starts from k rows drawn at random. */
export const RandomlyChosen = defineInitialization({
  name: 'RandomlyChosen',
  aliases: ['RandomlyChosenInitialMeans'],
  summary: 'Starts from k rows drawn at random.',
  reference: 'Forgy, Cluster Analysis of Multivariate Data, Biometrics 21, 1965.',
  cost: 'Time in proportion to k.',
  options: { seed: seedOption() },
  seed: ({ seed }) => seed,
  choose: (_options, context) => randomMethods.RandomlyChosen(context),
});
