import { inputError, KddError, type Place } from '@kdd/core';
import { commentTest, separatorHint } from '../delimited/dialect.js';
import type { Input } from '../input.js';
import { checkLimit } from '../limits.js';
import { LINE_DEFAULTS, regularExpression, type LineOptions } from './line-options.js';

export interface Field {
  readonly text: string;
  /** A quoted field is never a number. */
  readonly quoted: boolean;
}

export interface FieldLine {
  readonly fields: readonly Field[];
  readonly line: number;
}

/** The lines of an input, split into fields in ELKI's way and without comments and rows of no fields, in runs. */
export async function* fieldLines(input: Input, options: LineOptions): AsyncGenerator<FieldLine[]> {
  const { separator = LINE_DEFAULTS.separator, quote = LINE_DEFAULTS.quote, comment = LINE_DEFAULTS.comment } = options;
  if (!regularExpression.safeParse(separator).success) {
    throw new KddError('KDD_PARAMETER', '-parser.colsep must be one character or a regular expression.');
  }
  const content = await input.text();
  const hint = separatorHint(content.sample);
  const pattern = hint !== undefined && separator === LINE_DEFAULTS.separator ? patternOf(hint) : separator;
  const syntax = { separator: new RegExp(pattern, 'g'), quotes: quote === 'none' ? '' : quote };
  const isComment = commentTest(comment.replace(/^\^\\s\*/, ''));
  for await (const run of content.lines()) {
    yield run
      .filter(({ text, line }) => !isComment(text) && !(line === 1 && hint !== undefined))
      .map(({ text, line }) => ({ fields: splitFields(text.trim(), syntax, { file: input.name, line }), line }))
      .filter(({ fields }) => fields.some(({ text, quoted }) => quoted || text !== ''));
  }
}

/** The pattern of one separating character, with any blanks around it. */
export const patternOf = (character: string): string => `\\s*${character.replace(/[$()*+.?[\\\]^{|}]/, '\\$&')}\\s*`;

function splitFields(
  text: string,
  { separator, quotes }: { separator: RegExp; quotes: string },
  place: Place,
): Field[] {
  const fields: Field[] = [];
  for (let start = 0; start < text.length;) {
    const close = quotes.includes(text[start]) ? text.indexOf(text[start], start + 1) : -1;
    separator.lastIndex = Math.max(start, close + 1);
    const match = separator.exec(text);
    if (match?.[0] === '') {
      throw inputError('The separator matches empty text.', { place, remedy: 'Change -parser.colsep.' });
    }
    const end = match?.index ?? text.length;
    const quoted = close === end - 1 && close > start;
    fields.push({ text: quoted ? text.slice(start + 1, close) : text.slice(start, end).trim(), quoted });
    checkLimit('columns', fields.length, place);
    start = end + (match?.[0].length ?? 0);
  }
  return fields;
}
