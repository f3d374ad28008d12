import { inputError, quote, type Place } from '@kdd/core';
import type { Input } from '../../input.js';
import { checkLimit } from '../../limits.js';
import { CLOSE, OPEN, tokenize, type Token } from './tokens.js';

export interface Attribute {
  readonly name: string;
  readonly type: 'numeric' | 'nominal' | 'string' | 'date';
  /** The values of a nominal attribute, in their declared order. */
  readonly values?: ReadonlySet<string>;
  /** The value in a sparse row that leaves the attribute out. */
  readonly omitted: string | null;
}

export interface Header {
  readonly attributes: readonly Attribute[];
  /** The line of `@data`. */
  readonly lastLine: number;
}

export async function readHeader(input: Input): Promise<Header> {
  const attributes: Attribute[] = [];
  for await (const run of (await input.text()).lines()) {
    for (const { text, line } of run) {
      if (/^\s*(%|$|@relation\b)/i.test(text)) continue;
      const place = { file: input.name, line };
      const [keyword, ...rest] = tokenize(text, place);
      const word = typeof keyword === 'string' ? keyword.toLowerCase() : '';
      if (word === '@data' && rest.length === 0 && attributes.length > 0) return { attributes, lastLine: line };
      if (word !== '@attribute') {
        throw inputError(`${quote(text.trim())} does not belong here in an ARFF header.`, {
          place,
          remedy: 'Write an @attribute line for each column, then @data in a line of its own. Comments start with %.',
        });
      }
      checkLimit('columns', attributes.push(attributeOf(rest, place)), place);
    }
  }
  throw inputError('The ARFF header has no @data line after it.', {
    place: { file: input.name },
    remedy: 'Check that the file is complete.',
  });
}

function attributeOf([name, type, ...rest]: readonly Token[], place: Place): Attribute {
  const remedy = "Write it like @attribute 'a name' numeric, with numeric, string, date or {a,b,c} as its type.";
  if (typeof name !== 'string') throw inputError('The attribute has no name.', { place, remedy });
  if (type === OPEN) {
    const end = rest.indexOf(CLOSE);
    if (end < 0) throw inputError(`The values of ${quote(name)} lack their closing brace.`, { place, remedy });
    const values = rest.slice(0, end).filter((value) => typeof value === 'string');
    return { name, type: 'nominal', values: new Set(values), omitted: values.at(0) ?? null };
  }
  const word = typeof type === 'string' ? type.toLowerCase() : '';
  if (/^(numeric|real|integer)($|[[(])/.test(word)) return { name, type: 'numeric', omitted: '0' };
  if (word === 'string' || word === 'date') return { name, type: word, omitted: null };
  if (word === 'relational') {
    throw inputError(`${quote(name)} is a relational attribute: it holds a table in each row, which kdd cannot use.`, {
      place,
      remedy: "Flatten the file first, for example with Weka's MultiInstanceToPropositional filter.",
    });
  }
  throw inputError(`${quote(name)} has ${word ? `the unknown type ${quote(word)}` : 'no type'}.`, { place, remedy });
}
