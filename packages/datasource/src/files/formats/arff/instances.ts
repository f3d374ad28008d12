import { inputError, listSome, plural, quote, type Place } from '@kdd/core';
import type { Input } from '../../input.js';
import type { Row } from '../../table/table.js';
import type { Attribute, Header } from './header.js';
import { CLOSE, OPEN, tokenize, type Token } from './tokens.js';

const RUN_CELLS = 2 ** 16;

/** One row of data. `null` is a missing value. */
export interface Instance {
  readonly line: number;
  readonly values: readonly (string | null)[];
  /** In a sparse row, the attribute of each value. */
  readonly indexes?: readonly number[];
}

/** An ARFF file whose header has been read. */
export interface ArffFile extends Header {
  readonly input: Input;
  /** Is told of each row with a weight other than 1. */
  readonly onWeight: (line: number) => void;
}

export async function* instancesOf(file: ArffFile): AsyncGenerator<Instance[]> {
  for await (const run of (await file.input.text()).lines()) {
    const instances: Instance[] = [];
    for (const { text, line } of run) {
      if (line <= file.lastLine) continue;
      const place = { file: file.input.name, line };
      const tokens = tokenize(text, place);
      if (tokens.every((token) => token === null) && !text.includes('?')) continue;
      if (takeWeight(tokens) !== 1) file.onWeight(line);
      instances.push({ line, ...(tokens[0] === OPEN ? sparseRow : denseRow)(tokens, file.attributes, place) });
    }
    yield instances;
  }
}

/** The rows with a cell for every attribute. */
export async function* rowsOf(file: ArffFile): AsyncGenerator<Row[]> {
  const omitted = file.attributes.map((attribute) => attribute.omitted);
  const filled = ({ line, values, indexes }: Instance): Row => {
    if (!indexes) return { line, cells: values };
    const cells = [...omitted];
    indexes.forEach((index, at) => (cells[index] = values[at]));
    return { line, cells };
  };
  const step = Math.ceil(RUN_CELLS / omitted.length);
  for await (const run of instancesOf(file)) {
    for (let start = 0; start < run.length; start += step) yield run.slice(start, start + step).map(filled);
  }
}

function takeWeight(tokens: Token[]): number {
  const weight = tokens.at(-2);
  if (tokens.length <= 3 || tokens.at(-3) !== OPEN || tokens.at(-1) !== CLOSE || typeof weight !== 'string') return 1;
  if (Number.isNaN(Number(weight))) return 1;
  tokens.length -= 3;
  return Number(weight);
}

function denseRow(tokens: readonly Token[], attributes: readonly Attribute[], place: Place): Omit<Instance, 'line'> {
  if (tokens.length !== attributes.length) {
    throw inputError(`This row has ${plural(tokens.length, 'value')}, but the header declares ${attributes.length}.`, {
      place,
      remedy: 'Quote values that hold spaces or commas, and write ? for a missing one.',
    });
  }
  return { values: tokens.map((token, at) => checked(token, attributes[at], place)) };
}

function sparseRow(tokens: readonly Token[], attributes: readonly Attribute[], place: Place): Omit<Instance, 'line'> {
  const refuse = (problem: string): never => {
    throw inputError(problem, { place, remedy: 'Write a sparse row like {0 1.5, 3 yes}, counting attributes from 0.' });
  };
  if (tokens.at(-1) !== CLOSE) refuse('The sparse row does not end with a closing brace.');
  if (tokens.length % 2 !== 0) refuse('The sparse row does not consist of pairs of index and value.');
  const indexes: number[] = [];
  const values: (string | null)[] = [];
  for (let at = 1; at < tokens.length - 1; at += 2) {
    const token = tokens[at];
    const text = typeof token === 'string' ? token : '';
    const index = /^\d+$/.test(text) ? Number(text) : refuse(`${quote(text)} is not an index.`);
    if (index >= attributes.length)
      refuse(`Index ${quote(text)} is past the last attribute, ${attributes.length - 1}.`);
    indexes.push(index);
    values.push(checked(tokens[at + 1], attributes[index], place));
  }
  if (new Set(indexes).size < indexes.length) refuse('An index appears twice.');
  return { indexes, values };
}

function checked(token: Token, { name, values }: Attribute, place: Place): string | null {
  if (typeof token === 'symbol') {
    throw inputError('A brace stands where a value belongs.', {
      place: { ...place, column: name },
      remedy: 'Quote it.',
    });
  }
  if (token === null || !values || values.has(token)) return token;
  throw inputError(`${quote(token)} is not among the declared values: ${listSome([...values].map((v) => quote(v)))}.`, {
    place: { ...place, column: name },
    remedy: 'Correct the value, or add it to the @attribute line.',
  });
}
