import { distinctIds, plural, selectFromBundle } from '@kdd/core';
import { defineFilter } from '../filter.js';

/** Keeps the first of each group of equal rows. */
export const DropDuplicatesFilter = defineFilter({
  name: 'cleaning.DropDuplicatesFilter',
  aliases: ['dedup', 'distinct'],
  summary: 'Leaves out each row whose features, or string, repeat those of an earlier row.',
  description: 'Ids and labels are not compared.',
  cost: 'Linear in the stored values.',
  selectsRows: true,
  apply(_options, { bundle, note }) {
    const kept = distinctIds(bundle.data);
    if (kept.length === bundle.data.size) return bundle;
    note(`Left out ${plural(bundle.data.size - kept.length, 'duplicate row')}.`);
    return selectFromBundle(bundle, kept);
  },
});
