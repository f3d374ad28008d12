import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineFilter } from './filter.js';

/** Numbers the rows, and makes those numbers their ids. */
export const FixedDBIDsFilter = defineFilter({
  name: 'FixedDBIDsFilter',
  summary: 'Numbers the rows, and makes those numbers their ids.',
  description: 'It counts the rows that reach it, in their order at that point. Rows left out earlier get no id.',
  cost: 'Linear in the rows.',
  selectsRows: true,
  options: { startId: option('dbc.startid', z.int().min(0).default(0), "The first row's id.") },
  apply({ startId }, { bundle }) {
    const ids = new Array<string>(bundle.source.rowCount).fill('');
    bundle.rows.forEach((row, id) => (ids[row] = String(startId + id)));
    return { ...bundle, source: { ...bundle.source, ids } };
  },
});
