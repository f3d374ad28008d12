import type { Option } from './option.js';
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
