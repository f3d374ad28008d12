import { inputError, KddError, type Place } from '@kdd/core';
import { commentTest, separatorHint } from '../delimited/dialect.js';
import type { Input } from '../input.js';
import { checkLimit } from '../limits.js';
import { isRegularExpression, LINE_DEFAULTS, type LineOptions } from './line-options.js';

export interface Field {
  readonly text: string;
  /** A quoted field is never a number. */
  readonly quoted: boolean;
}

export interface FieldLine {
  readonly fields: readonly Field[];
  readonly line: number;
}

/** How the lines of one input are split, in ELKI's way. */
export interface LineSyntax {
  /** The pattern between fields. */
  readonly separator: string;
  readonly quotes: string;
  /** None for a comment or a blank row. */
  fieldsOf(text: string, line: number): Field[];
}

export async function lineSyntax(input: Input, options: LineOptions): Promise<LineSyntax> {
  const { separator = LINE_DEFAULTS.separator, quote = LINE_DEFAULTS.quote, comment = LINE_DEFAULTS.comment } = options;
  if (!isRegularExpression(separator)) {
    throw new KddError('KDD_PARAMETER', '-parser.colsep must be one character or a regular expression.');
  }
  const hint = separatorHint((await input.text()).sample);
  const pattern = hint !== undefined && separator === LINE_DEFAULTS.separator ? patternOf(hint) : separator;
  const syntax = { separator: new RegExp(pattern, 'g'), quotes: quote === 'none' ? '' : quote };
  const isComment = commentTest(comment.replace(/^\^\\s\*/, ''));
  return {
    separator: pattern,
    quotes: syntax.quotes,
    fieldsOf(text, line) {
      if (isComment(text) || (line === 1 && hint !== undefined)) return [];
      const fields = splitFields(text.trim(), syntax, { file: input.name, line });
      return fields.some((field) => field.quoted || field.text !== '') ? fields : [];
    },
  };
}

/** The lines of an input that have fields, in runs. */
export async function* fieldLines(input: Input, options: LineOptions): AsyncGenerator<FieldLine[]> {
  const syntax = await lineSyntax(input, options);
  for await (const run of (await input.text()).lines()) {
    yield run
      .map(({ text, line }) => ({ fields: syntax.fieldsOf(text, line), line }))
      .filter(({ fields }) => fields.length > 0);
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
