import { quote, type Bundle, type Logger } from '@kdd/core';
import { commentTest, separatorHint } from '../../delimited/dialect.js';
import { LINE_DEFAULTS, lineOptions, type LineOptions } from '../../elki/line-options.js';
import type { Format } from '../../format.js';
import type { Input } from '../../input.js';
import { defineParser } from '../../parser.js';
import { packedIfSmall } from '../sparse-rows.js';
import { Numbering, readSparseLines } from './sparse-lines.js';

const JUDGED_LINES = 200;

/** Baskets: the items of one transaction in each line. */
export const SimpleTransactionParser = defineParser({
  name: 'SimpleTransactionParser',
  summary: 'Reads one transaction from each line, as the names of its items.',
  description: 'Spaces, commas and semicolons all separate items. For names with spaces, give -parser.colsep ",".',
  options: lineOptions,
  parse: (options, { input, ...context }) => readTransactions(input, options, context),
});

export const transactionFormat: Format<LineOptions> = {
  extensions: ['basket', 'baskets', 'transactions'],
  read: readTransactions,
};

async function readTransactions(input: Input, options: LineOptions, logger: Logger): Promise<Bundle> {
  if ((options.separator ?? LINE_DEFAULTS.separator) === LINE_DEFAULTS.separator) await warnOfSplitNames(input, logger);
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

/** ELKI's separators make four items of "whole milk,rye bread". */
async function warnOfSplitNames(input: Input, { warn }: Logger): Promise<void> {
  const { sample } = await input.text();
  if (separatorHint(sample) !== undefined) return;
  const isComment = commentTest(LINE_DEFAULTS.comment);
  for (const line of sample.split('\n', JUDGED_LINES).filter((text) => !isComment(text))) {
    const separator = /[,;\t]/.exec(line)?.[0];
    if (separator === undefined || /(^|[\s,;])["']/.test(line)) continue;
    const name = line.split(/[,;\t]/).find((cell) => /\S +\S/.test(cell));
    if (name === undefined) continue;
    const given = separator === '\t' ? 'tab' : `'${separator}'`;
    warn(
      `${quote(name.trim())} in ${input.name} is read as several items. If it is one, give -parser.colsep ${given}.`,
    );
    return;
  }
}
