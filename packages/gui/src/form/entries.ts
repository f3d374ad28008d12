import { KddError, quote } from '@kdd/core';
import type { Catalog, ComponentChoice, Option, Options } from '@kdd/parameters';
import * as z from 'zod';
import type { FormValues } from '../protocol.js';

/** No command line can hold a NUL. */
const text = z.string().refine((typed) => !typed.includes('\0'));

export const formSchema: z.ZodType<FormValues> = z.lazy(() =>
  z.record(z.string(), z.union([text, z.array(z.strictObject({ name: text, values: formSchema }))])),
);

/** A declared option with what the form holds for it. */
export interface Entry {
  readonly at: string;
  readonly option: Option;
  /** Absent if it keeps its default. */
  readonly text?: string;
  readonly parts: readonly Part[];
}

/** A component that an entry chooses. */
export interface Part {
  readonly at: string;
  readonly name: string;
  readonly entries: readonly Entry[];
}

/** Matches a form with the declarations. Every flag comes from these, so a request cannot bring one of its own. */
export function entriesOf(catalog: Catalog, options: Options, values: FormValues, prefix: string = ''): Entry[] {
  const stray = Object.keys(values).find((key) => !Object.hasOwn(options, key));
  if (stray !== undefined) throw malformed(`no field ${quote(prefix + stray)}`);
  return Object.entries(options).map(([key, option]) => {
    const at = prefix + key;
    const value = Object.hasOwn(values, key) ? values[key] : undefined;
    const { choice } = option;
    if (!choice) {
      if (Array.isArray(value)) throw malformed(`only text at ${at}`);
      return { at, option, text: value || undefined, parts: [] };
    }
    if (typeof value === 'string') throw malformed(`only components at ${at}`);
    const fallback = choice.fallback.map(({ definition }) => definition.name);
    const chosen = value ?? fallback.map((name) => ({ name, values: {} }));
    const parts = chosen.map(({ name, values }, position) => ({
      at: `${at}.${position}`,
      name,
      entries: entriesOf(catalog, optionsOf(catalog, choice, name), values, `${at}.${position}.`),
    }));
    const names = parts.map(({ name }) => name).join(',');
    return { at, option, text: names === fallback.join(',') ? undefined : names, parts };
  });
}

/** The entries in the order in which the Parameterizer asks for them. */
export function inOrder(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => [entry, ...entry.parts.flatMap((part) => inOrder(part.entries))]);
}

function optionsOf(catalog: Catalog, { kind, fallback, preset = {} }: ComponentChoice, name: string): Options {
  const factory = [...fallback, ...catalog.list(kind.name)].find(({ definition }) => definition.name === name);
  if (!factory) throw malformed(`no ${kind.name} ${quote(name)}`);
  return Object.fromEntries(Object.entries(factory.definition.options).filter(([key]) => !(key in preset)));
}

function malformed(what: string): KddError {
  return new KddError('KDD_PARAMETER', `The form has ${what}.`, { remedy: 'Reload the page.' });
}
