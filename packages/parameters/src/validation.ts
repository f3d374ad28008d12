import { quote } from '@kdd/core';
import type { Option, Options } from './option.js';
import { optionKnownAs } from './other-names.js';
import { ParameterError, type ParameterProblem } from './parameter-error.js';
import { didYouMean } from './spelling.js';
import { describeValues } from './value-shape.js';

export type Checked = { readonly value: unknown; readonly fault?: never } | { readonly fault: string };

/** Checks one value. A fault reads on from the option's name: "must be a whole number, at least 1". */
export function checkValue(option: Option, input: unknown): Checked {
  const checked = option.schema.safeParse(input);
  if (checked.success) return { value: checked.data };
  if (input === undefined) return { fault: `is required (${describeValues(option)})` };
  const custom = checked.error.issues.find(({ code }) => code === 'custom');
  return { fault: custom?.message ?? `must be ${describeValues(option)}` };
}

/** Checks the options that a program passes, and fills in the defaults. */
export function checkOptions(owner: string, options: Options, input: unknown): Record<string, unknown> {
  const problems = unknownKeys(owner, input, Object.keys(options), options);
  const given = new Map<string, unknown>(Object.entries(input as object));
  const values: Record<string, unknown> = {};
  const faults: ParameterProblem[] = [];
  for (const [key, option] of Object.entries(options)) {
    const value = given.get(key);
    const checked = checkValue(option, value);
    if ('value' in checked) values[key] = checked.value;
    else faults.push({ flag: option.flag, message: `${owner}: ${key} ${inProgram(checked.fault)}${butGot(value)}.` });
  }
  if (faults.length + problems.length > 0) throw new ParameterError([...faults, ...problems]);
  return values;
}

/** Refuses what a function's object of options should not hold, which would else be ignored in silence. */
export function checkKeys(owner: string, input: unknown, known: readonly string[]): void {
  const problems = unknownKeys(owner, input, known);
  if (problems.length > 0) throw new ParameterError(problems);
}

function unknownKeys(
  owner: string,
  input: unknown,
  known: readonly string[],
  options: Options = {},
): ParameterProblem[] {
  if (typeof input !== 'object' || input === null || Array.isArray(input) || input instanceof Promise) {
    const example = known.length > 0 ? `, such as { ${known[0]}: … }` : '';
    throw new ParameterError([{ message: `${owner}: the options must be an object${example}.` }]);
  }
  return Object.keys(input)
    .filter((key) => !known.includes(key))
    .map((key) => ({ message: `${owner} has no option ${quote(key)}.${hintOn(key, known, options)}` }));
}

/** Options that a program is apt to give to the wrong part, by where they belong. */
const HOMES: readonly (readonly [RegExp, string])[] = [
  [/^(seed|random_?state|threads|n_?jobs)$/i, 'run(algorithm, data, { seed, threads }), or to new KDDTask'],
  [/^filters?$/, 'a connection, as in MemoryConnection({ data, filters })'],
  [/^(evaluators|writers)$/, 'new KDDTask'],
  [/^(features|separator|header)$/, "a file connection's parser, as in AutoParser({ features })"],
];

function hintOn(key: string, known: readonly string[], options: Options): string {
  const meant = optionKnownAs(key, Object.values(options));
  const name = known.find((candidate) => meant !== undefined && options[candidate] === meant);
  if (name !== undefined) return ` Did you mean ${name}?`;
  const home = HOMES.find(([names]) => names.test(key) && !known.some((own) => names.test(own)));
  if (home) return ` Give that to ${home[1]}.`;
  return didYouMean(key, known) || (known.length > 0 ? ` It takes ${known.join(', ')}.` : ' It takes none.');
}

/** A program writes as an array what a command line writes with commas. */
const inProgram = (fault: string): string =>
  fault
    .replace(/an? ([\w-]+), or several with commas/, 'an array of one $1 or more')
    .replace('a comma list', 'an array');

function butGot(value: unknown): string {
  if (typeof value === 'string') return `, not the string ${quote(value)}`;
  if (value instanceof Promise) return ', not a promise. Put await before it';
  return typeof value === 'number' || typeof value === 'boolean' ? `, not ${value}` : '';
}
