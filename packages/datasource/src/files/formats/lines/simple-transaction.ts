import type { Bundle } from '@kdd/core';
import { lineOptions, type LineOptions } from '../../elki/line-options.js';
import type { Format } from '../../format.js';
import type { Input } from '../../input.js';
import { defineParser } from '../../parser.js';
import { packedIfSmall } from '../sparse-rows.js';
import { Numbering, readSparseLines } from './sparse-lines.js';

/** Baskets: the items of one transaction in each line. */
export const SimpleTransactionParser = defineParser({
  name: 'SimpleTransactionParser',
  summary: 'Reads one transaction from each line, as the names of its items.',
  description: 'Spaces, commas and semicolons all separate items. For names with spaces, give -parser.colsep ",".',
  options: lineOptions,
  parse: (options, { input }) => readTransactions(input, options),
});

export const transactionFormat: Format<LineOptions> = {
  extensions: ['basket', 'baskets', 'transactions'],
  read: readTransactions,
};

async function readTransactions(input: Input, options: LineOptions): Promise<Bundle> {
  const items = new Numbering();
  const bundle = await readSparseLines(input, options, {
    format: 'transactions',
    heading: 'items',
    shape: () => items.shape(),
    readLine(fields, row, place) {
      for (const { text } of fields) if (text !== '') row.set(items.numberOf(text, place), 1);
      return [];
    },
  });
  return { ...bundle, data: packedIfSmall(bundle.data) };
}
