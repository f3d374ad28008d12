import { selectFromBundle, sequence } from '@kdd/core';
import { defineFilter } from '../filter.js';
import { randomFor, seedOption } from '../seed.js';

/** Puts the rows in random order. */
export const ShuffleObjectsFilter = defineFilter({
  name: 'selection.ShuffleObjectsFilter',
  aliases: ['shuffle'],
  summary: 'Puts the rows in random order.',
  description: "Only the algorithm sees that order: results are still reported in the input's.",
  cost: 'Linear in the stored values.',
  selectsRows: true,
  options: { seed: seedOption('shuffle.seed') },
  apply({ seed }, context) {
    const order = sequence(context.bundle.data.size);
    randomFor('shuffle', seed, context).shuffle(order);
    return selectFromBundle(context.bundle, order);
  },
});
