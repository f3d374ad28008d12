import { inputError, type Bundle } from '@kdd/core';
import { componentOption, option, type AnyFactory, type OptionValues } from '@kdd/parameters';
import * as z from 'zod';
import type { ConnectionOptions } from '../../connection.js';
import type { ReadingContext } from '../../expectations.js';
import { DropNaNFilter, NoMissingValuesFilter, OneHotEncoding } from '../../filters/built-in.js';
import { AutoParser } from '../auto-parser.js';
import { openInput } from '../bytes/open-input.js';
import type { Origin } from '../bytes/origin.js';
import type { Input } from '../input.js';
import { parserKind, type Parser } from '../parser.js';
import { MISSING_POLICIES, type MissingPolicy } from './missing-cells.js';

/** The options of every connection that parses bytes. */
export const readingOptions = {
  parser: componentOption('dbc.parser', { kind: parserKind, default: AutoParser, help: 'The format of the input.' }),
  encoding: option(
    'dbc.encoding',
    z.string().optional(),
    'The encoding of text, such as windows-1252. By default, detected.',
  ),
  missing: option(
    'dbc.missing',
    z.enum(MISSING_POLICIES).default('error'),
    'What to do about missing cells: stop, drop their rows, impute the mean of the column, or keep them for a filter.',
  ),
};

export type ReadingOptions = OptionValues<typeof readingOptions> & Partial<OptionValues<ConnectionOptions>>;

function hasFilter({ filters = [] }: ReadingOptions, ...wanted: readonly AnyFactory[]): boolean {
  return filters.some(({ definition }) => wanted.some((factory) => factory.definition.name === definition.name));
}

export function missingPolicy(options: ReadingOptions, { expecting }: ReadingContext): MissingPolicy {
  const { missing } = options;
  const isCleanedLater = missing === 'error' && hasFilter(options, DropNaNFilter, NoMissingValuesFilter);
  return isCleanedLater || (expecting?.keepsMissing && missing !== 'drop') ? 'keep' : missing;
}

/** Parses one input. Missing cells are NaN. */
export async function parseOrigin(origin: Origin, options: ReadingOptions, context: ReadingContext): Promise<Bundle> {
  try {
    return await parse(origin, options, context);
  } catch (error) {
    origin.abandon?.();
    throw error;
  }
}

async function parse(origin: Origin, options: ReadingOptions, context: ReadingContext): Promise<Bundle> {
  const place = { file: origin.name };
  const input = await openInput(origin, options.encoding, context);
  if (input.head.length === 0) throw inputError('The input is empty.', { place, remedy: 'Check what produced it.' });
  const bundle = await parserFor(input, options, context).parse(input, context);
  const { data, source } = bundle;
  const isEncodedLater = hasFilter(options, OneHotEncoding);
  if (data.type === 'dense' && data.dimensions === 0 && !isEncodedLater && !context.expecting?.anyColumns) {
    throw inputError(`No column holds numbers or documents (read as: ${source.format}).`, {
      place,
      remedy: `To use categories as features, add -dbc.filter onehot. ${otherReadings(source.format)}`,
    });
  }
  return { ...bundle, source: { ...source, format: [source.format, ...input.storage()].join(', ') } };
}

function otherReadings(format: string): string {
  if (format === 'ARFF') return 'To read each row as a transaction of its values, give -arff.items.';
  if (!format.startsWith('table')) return 'Else name a column of documents with -columns.text.';
  return (
    'Else name the separator with -parser.colsep, a column of documents with -columns.text, ' +
    'or the format with -dbc.parser, such as SimpleTransactionParser for baskets.'
  );
}

function parserFor({ extension }: Input, { parser }: ReadingOptions, { parsers, note }: ReadingContext): Parser {
  const claimant = parser.definition.name === AutoParser.definition.name && parsers?.get(extension)?.();
  if (!claimant) return parser;
  note(`A plugin's parser, ${claimant.definition.name}, reads .${extension} files.`);
  return claimant;
}
