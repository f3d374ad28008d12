export type DecimalMark = 'point' | 'comma';

const MISSING = /^(|\?|-{1,2}|\.|na|n\/a|n\.a\.|#n\/a|<na>|[+-]?nan|null|none|nil|\\n)$/i;
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** The usual case, in which the digits after the point cannot be a group of thousands. */
const PLAIN_FRACTION = /^-?\d+\.(\d\d?|\d{4,})$/;
const INFINITE = /^[+-]?(inf|infinity|∞)$/i;
const SPELLINGS = {
  point: /^[+-]?(\d*|[1-9]\d{0,2}([,'’ \u00a0\u2009\u202f])(\d{2,3}\2){0,6}\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?(\d*|[1-9]\d{0,2}([.'’ \u00a0\u2009\u202f])(\d{3}\2){0,6}\d{3})(,\d+)?(e[+-]?\d+)?$/i,
};

export function isMissing(text: string): boolean {
  return text.length <= 4 && MISSING.test(text);
}

/** The number that text spells in a program's notation, if it does. */
export function plainNumber(text: string): number | undefined {
  if (PLAIN.test(text)) return Number(text);
  if (INFINITE.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return undefined;
}

/** The number that text spells with the given decimal mark, its digits perhaps in groups. */
function spelledNumber(text: string, mark: DecimalMark): number | undefined {
  const plain = mark === 'point' || !text.includes('.') ? plainNumber(text) : undefined;
  return plain ?? plainNumber(plainSpelling(text, mark) ?? '');
}

/** The same digits in a program's notation, if they spell a number with the given decimal mark. */
export function plainSpelling(text: string, mark: DecimalMark): string | undefined {
  if (mark === 'point' && PLAIN.test(text)) return text;
  const signed = text.replace(/^[−–]/, '-');
  if (!SPELLINGS[mark].test(signed)) return undefined;
  const bare = signed.replace(mark === 'point' ? /[^\d.e+-]/gi : /[^\d,e+-]/gi, '').replace(',', '.');
  return PLAIN.test(bare) ? bare : undefined;
}

export function isNumber(text: string): boolean {
  return PLAIN.test(text) || spelledNumber(text, 'point') !== undefined || spelledNumber(text, 'comma') !== undefined;
}

/** The only decimal mark with which the text is a number, or `either` if each gives another number. */
export function markShownBy(text: string): DecimalMark | 'either' | undefined {
  if (!/[.,]/.test(text)) return undefined;
  if (PLAIN_FRACTION.test(text)) return 'point';
  const [point, comma] = [spelledNumber(text, 'point'), spelledNumber(text, 'comma')];
  if (point === undefined) return comma === undefined ? undefined : 'comma';
  return comma === undefined ? 'point' : 'either';
}

/** Reads the numbers of one input. Unless the decimal mark is known, the first number that shows one settles it. */
export class NumberReader {
  constructor(public mark?: DecimalMark) {}

  /** NaN for a missing value, and `undefined` for text that is no number or is ambiguous. */
  read(cell: string): number | undefined {
    const text = cell.trim();
    if (isMissing(text)) return NaN;
    if (this.mark === undefined) {
      const shown = markShownBy(text);
      if (shown === 'either' && text.includes(',')) return undefined;
      this.mark = shown === 'either' ? 'point' : shown;
    }
    return spelledNumber(text, this.mark ?? 'point');
  }
}
