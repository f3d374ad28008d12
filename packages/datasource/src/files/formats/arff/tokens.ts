import { inputError, type Place } from '@kdd/core';

export const OPEN = Symbol('{');
export const CLOSE = Symbol('}');

/** A value, a brace, or `null` for a missing value. */
export type Token = string | null | typeof OPEN | typeof CLOSE;

const ESCAPES: Readonly<Record<string, string | undefined>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };
const WORD_END = /[\s,{}]/g;

/** The tokens of a line, which commas or blanks separate. Nothing between two commas is a missing value. */
export function tokenize(text: string, place: Place): Token[] {
  const tokens: Token[] = [];
  let expectsValue = true;
  for (let at = 0; at < text.length && text[at] !== '%';) {
    const character = text[at++];
    if (character === ',') {
      if (expectsValue) tokens.push(null);
      expectsValue = true;
      continue;
    }
    if (character.trim() === '') continue;
    expectsValue = false;
    if (character === '{' || character === '}') tokens.push(character === '{' ? OPEN : CLOSE);
    else if (character === "'" || character === '"') {
      const end = closingQuote(text, at, place);
      tokens.push(unescaped(text.slice(at, end)));
      at = end + 1;
    } else {
      WORD_END.lastIndex = at;
      const end = WORD_END.test(text) ? WORD_END.lastIndex - 1 : text.length;
      const word = text.slice(at - 1, end);
      tokens.push(word === '?' ? null : word);
      at = end;
    }
  }
  return tokens;
}

function closingQuote(text: string, start: number, place: Place): number {
  const mark = text[start - 1];
  for (let at = start; at < text.length; at += text[at] === '\\' ? 2 : 1) if (text[at] === mark) return at;
  throw inputError('A quote is not closed.', {
    place,
    remedy: 'Close it in the same line. Inside quotes, write a line break as \\n and a quote after a backslash.',
  });
}

function unescaped(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([0-3][0-7]{2})|(.))/gs, (_, hex?: string, octal?: string, plain = '') => {
    if (hex ?? octal) return String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal ?? '', 8));
    return ESCAPES[String(plain)] ?? String(plain);
  });
}
