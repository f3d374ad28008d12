import { createBasketReader, type BasketSyntax } from '@kdd/compute';
import { createBundle, quote, type Bundle, type Logger } from '@kdd/core';
import { passingBlocks } from '../../bytes/text.js';
import { commentTest, separatorHint } from '../../delimited/dialect.js';
import { fieldLines, lineSyntax, patternOf, type LineSyntax } from '../../elki/field-lines.js';
import { LINE_DEFAULTS, lineOptions, type LineOptions } from '../../elki/line-options.js';
import type { Format } from '../../format.js';
import type { Input } from '../../input.js';
import { defineParser } from '../../parser.js';
import { packedIfSmall } from '../sparse-rows.js';
import { BasketRows } from './basket-rows.js';
import { BLANKS_PATTERN, entriesCell, requireEntries, withSeparatorPattern } from './sparse-lines.js';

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

async function readTransactions(input: Input, given: LineOptions, logger: Logger): Promise<Bundle> {
  if ((given.separator ?? LINE_DEFAULTS.separator) === LINE_DEFAULTS.separator) await warnOfSplitNames(input, logger);
  const options = withSeparatorPattern(given);
  const syntax = await lineSyntax(input, options);
  const rows = new BasketRows(input.name, syntax);
  const content = await input.text();
  const plain = plainSyntax(syntax, options, content.sample);
  if (plain) {
    const readBlock = createBasketReader(plain, rows);
    for await (const block of passingBlocks(content)) readBlock(block);
  } else {
    for await (const run of content.lines()) for (const { text, line } of run) rows.addText(text, line);
  }
  const data = rows.finish();
  requireEntries(data, input.name, 'items');
  async function* read(): AsyncGenerator<string[][]> {
    for await (const run of fieldLines(input, options)) yield run.map(({ fields }) => [entriesCell(fields)]);
  }
  return createBundle(packedIfSmall(data), {
    name: input.name,
    format: 'transactions',
    lines: rows.lines.finish(),
    records: { header: ['items'], read },
  });
}

/** The syntax byte by byte, unless it takes patterns to tell. */
function plainSyntax(
  { separator, quotes }: LineSyntax,
  { comment }: LineOptions,
  sample: string,
): BasketSyntax | undefined {
  const single = [...',;\t|:'].find((character) => patternOf(character) === separator);
  const separators = separator === LINE_DEFAULTS.separator ? ',; \t' : separator === BLANKS_PATTERN ? ' \t' : single;
  if (separators === undefined || (comment ?? LINE_DEFAULTS.comment) !== LINE_DEFAULTS.comment) return undefined;
  // The line that names the separator is no basket either.
  const hintMark = separatorHint(sample) === undefined ? '' : sample[0];
  return { separators, quotes, commentMarks: `#/;${hintMark}` };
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
