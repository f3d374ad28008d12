import { quote } from '@kdd/core';
import type { Option, Options } from './option.js';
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
  if (typeof input !== 'object' || input === null) {
    throw new ParameterError([{ message: `${owner}: the options must be an object.` }]);
  }
  const given = new Map<string, unknown>(Object.entries(input));
  const problems: ParameterProblem[] = [];
  const values: Record<string, unknown> = {};
  for (const [key, option] of Object.entries(options)) {
    const value = given.get(key);
    const checked = checkValue(option, value);
    if ('value' in checked) values[key] = checked.value;
    else problems.push({ flag: option.flag, message: `${owner}: ${key} ${checked.fault}${butGot(value)}.` });
  }
  for (const key of given.keys()) {
    if (Object.hasOwn(options, key)) continue;
    problems.push({ message: `${owner} has no option ${quote(key)}.${didYouMean(key, Object.keys(options))}` });
  }
  if (problems.length > 0) throw new ParameterError(problems);
  return values;
}

function butGot(value: unknown): string {
  if (typeof value === 'string') return `, not ${quote(value)}`;
  return typeof value === 'number' || typeof value === 'boolean' ? `, not ${value}` : '';
}
