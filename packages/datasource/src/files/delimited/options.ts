import { option, type OptionValues } from '@kdd/parameters';
import * as z from 'zod';
import { regularExpression, vectorTypeOption } from '../elki/line-options.js';

/** The options that override what is detected about a table in text. */
export const delimitedOptions = {
  separator: option(
    'parser.colsep',
    z.string().min(1).optional(),
    'What separates cells: a character, tab, space (any run of blanks), none, or a regular expression as in ELKI.',
    { aliases: ['parser.separator', 'parser.delimiter'] },
  ),
  quote: option('parser.quote', z.string().optional(), 'The character that encloses a cell, or none.'),
  comment: option('string.comment', regularExpression.optional(), 'The pattern that starts a comment line, or none.'),
  header: option('parser.header', z.boolean().optional(), 'Whether the first row names the columns.'),
  skip: option('parser.skip', z.int().min(0).optional(), 'The number of lines above the table, such as a title.'),
  decimal: option(
    'parser.decimal',
    z.enum(['point', 'comma']).optional(),
    'The decimal mark. The other groups digits.',
  ),
  vectorType: vectorTypeOption,
};

export type DelimitedOptions = Partial<OptionValues<typeof delimitedOptions>>;
