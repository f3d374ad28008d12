import type { Option } from './option.js';
import { MOST_SWEEP_POINTS } from './sweep.js';
import { alternativesOf, itemShapeOf, shapeOf, type ValueShape } from './value-shape.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Whether the option is a switch, which needs no value. */
export function isSwitch(option: Option): boolean {
  return !option.choice && alternativesOf(shapeOf(option)).some(({ type }) => type === 'boolean');
}

/**
 * Turns the words typed after a flag into the type that its schema expects.
 * What does not convert stays text, for the schema to refuse. `undefined` means too many words.
 */
export function readValue(option: Option, words: readonly string[]): unknown {
  if (words.length === 0) return true;
  const shape = shapeOf(option);
  if (words.length === 1) return convert(words[0], shape);
  // Several words are a list: that is what a shell makes of *.csv.
  const list = alternativesOf(shape).find(({ type }) => type === 'array');
  return list && words.map((word) => convert(word, itemShapeOf(list)));
}

/** The numbers that `2,4,8`, `2..20` or `0.1..0.5:0.1` stand for, or what is wrong; `undefined` for any other value. */
export function readSweep(option: Option, words: readonly string[]): number[] | string | undefined {
  if (words.length !== 1 || !/,|\.\.|\d[-:]\d/.test(words[0])) return undefined;
  const types = alternativesOf(shapeOf(option)).map(({ type }) => type);
  if (types.includes('array') || !(types.includes('number') || types.includes('integer'))) return undefined;
  const parts = words[0].split(',').map(readRange);
  return parts.find((part) => typeof part === 'string') ?? [...new Set((parts as number[][]).flat())];
}

function readRange(text: string): number[] | string {
  const [, ...limits] = /^(.*?)\.\.(.*?)(?::(.*))?$/.exec(text) ?? [text, text, text];
  const given = (limits as (string | undefined)[]).filter((limit) => limit !== undefined);
  if (!given.every((limit) => NUMBER.test(limit.trim()))) return 'a sweep is written 2,4,8 or 2..20 or 0.1..0.5:0.1';
  const [from, to, step = 1] = given.map(Number);
  if (from !== to && given.length < 3 && !(Number.isInteger(from) && Number.isInteger(to))) {
    return 'a range of fractions needs a step, as in 0.1..0.5:0.1';
  }
  if (to < from || step <= 0) return 'a range and its step must go upwards';
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (!(count <= MOST_SWEEP_POINTS)) return `a sweep can have up to ${MOST_SWEEP_POINTS} values`;
  // Rounded, so that the third of 0.1..0.5:0.1 is 0.3 and not 0.30000000000000004.
  return Array.from({ length: count }, (_, i) => (i === 0 ? from : Number((from + i * step).toPrecision(15))));
}

function convert(text: string, shape: ValueShape): unknown {
  for (const alternative of alternativesOf(shape)) {
    const value = convertTo(text, alternative);
    if (value !== undefined) return value;
  }
  return text;
}

function convertTo(text: string, shape: ValueShape): unknown {
  const listed = shape.enum ?? (shape.const === undefined ? undefined : [shape.const]);
  if (listed) return listed.find((value) => String(value).toLowerCase() === text.toLowerCase());
  switch (shape.type) {
    case 'number':
    case 'integer':
      return NUMBER.test(text.trim()) ? Number(text) : undefined;
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined;
    case 'array': {
      const item = itemShapeOf(shape);
      return text.split(item.type === 'array' ? /[:;]/ : ',').map((part) => convert(part, item));
    }
    default:
      return shape.type === 'string' && shape.pattern === undefined ? text : undefined;
  }
}
