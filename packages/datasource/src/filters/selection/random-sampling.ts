import { formatCount, plural, selectFromBundle, sequence } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineFilter } from '../filter.js';
import { randomFor, seedOption } from '../seed.js';

/** Keeps each row with a given probability. */
export const RandomSamplingStreamFilter = defineFilter({
  name: 'selection.RandomSamplingStreamFilter',
  aliases: ['sample'],
  summary: 'Keeps each row with a given probability.',
  description: "Rows are drawn independently and keep their order, so the sample's size varies around p × rows.",
  cost: 'Linear in the rows.',
  selectsRows: true,
  options: {
    p: option('sampling.p', z.number().positive().max(1), 'The probability that a row is kept.'),
    seed: seedOption('sampling.seed'),
  },
  apply({ p, seed }, context) {
    const { bundle } = context;
    const random = randomFor('sampling', seed, context);
    const kept = sequence(bundle.data.size).filter(() => random.float() < p);
    context.note(`Sampled ${formatCount(kept.length)} of ${plural(bundle.data.size, 'row')}.`);
    return selectFromBundle(bundle, kept);
  },
});
