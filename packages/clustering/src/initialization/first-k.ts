import { defineInitialization } from './initialization.js';

/** Starts from the first k rows. */
export const FirstK = defineInitialization({
  name: 'FirstK',
  aliases: ['FirstKInitialMeans'],
  summary: 'Starts from the first k rows, which are also clustered.',
  reference: 'MacQueen, Some Methods for Classification and Analysis of Multivariate Observations, 1967.',
  cost: 'Time in proportion to k.',
  deterministic: true,
  choose: (_options, { k }) => ({ ids: Array.from({ length: k }, (_, id) => id) }),
});
