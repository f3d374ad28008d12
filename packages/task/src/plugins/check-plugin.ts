import { quote } from '@kdd/core';
import { matchComponents, type AnyFactory, type Definition } from '@kdd/parameters';
import * as z from 'zod';
import { pluginError, requireApiVersion, type Plugin } from '../plugin.js';
import { faultOf, isObject } from './faults.js';

/** The command takes these before any component can. */
const RESERVED_FLAGS = ['plugin', 'h', 'help', 'version'];
const USE_OPTION = 'must be declared with option(flag, schema, help)';

const text = (): z.ZodString => z.string('must be a string').trim().min(1, 'must not be empty');
const word = (): z.ZodString =>
  text().regex(/^[^\s,=-][^\s,=]*$/, 'must have no space, comma or "=", and no dash in front');

/** What is wrong with a component's description of itself, if anything. */
export function definitionFault(definition: Definition): string | undefined {
  const flag = word().refine((name) => !RESERVED_FLAGS.includes(name), 'is a flag of the kdd command itself');
  const schema = z.custom((value) => isObject(value) && '_zod' in value, 'must be a schema of zod 4');
  const option = z.object({ flag, schema, help: text(), aliases: z.array(flag) }, USE_OPTION);
  const declared = z.custom((value) => !(isObject(value) && 'safeParse' in value), USE_OPTION).pipe(option);
  const hasDistinctFlags = (options: Record<string, { flag: string }>): boolean =>
    new Set(Object.values(options).map((each) => each.flag)).size === Object.keys(options).length;
  return faultOf(
    z.object({
      kind: z.object({ name: word(), packages: z.array(word()).optional() }, 'must be an object with a name'),
      name: word(),
      summary: text(),
      description: text().optional(),
      reference: text().optional(),
      cost: text().optional(),
      aliases: z.array(word()).optional(),
      options: z.record(z.string(), declared).refine(hasDistinctFlags, 'must each have a flag of their own'),
    }),
    definition,
  );
}

/** Refuses what is not a well-formed plugin for this API. `origin` stands for its name, should it have none. */
export function checkPlugin(value: unknown, origin: string): asserts value is Plugin {
  const { name, apiVersion = 1 } = isObject(value) ? value : ({} as Record<string, unknown>);
  const called = typeof name === 'string' && name.trim() !== '' ? name : origin;
  // First, as another API may well have another shape.
  if (Number.isInteger(apiVersion)) requireApiVersion(called, apiVersion as number);
  const factory = z.custom(
    (item) => typeof item === 'function' && 'definition' in item && isObject(item.definition),
    'must be what a function such as defineAlgorithm returned, not yet called with options',
  );
  const shape = {
    name: text(),
    apiVersion: z.int('must be a whole number').optional(),
    components: z.array(factory, 'must be a list of components'),
  };
  const fault = faultOf(z.object(shape, 'it must be made with definePlugin({ name, components })'), value);
  if (fault !== undefined) throw pluginError(called, `is malformed: ${fault}.`);
  (value as Plugin).components.forEach(({ definition }, position) => {
    const problem = definitionFault(definition);
    const component = typeof definition.name === 'string' ? quote(definition.name) : `number ${position + 1}`;
    if (problem !== undefined) throw pluginError(called, `has a malformed component ${component}: ${problem}.`);
  });
}

export interface Clash {
  readonly spelling: string;
  readonly rival: AnyFactory;
}

/** A name of the newcomer that means one of the `known` already, or a short form that it would take from one. */
export function findClash(newcomer: AnyFactory, known: readonly AnyFactory[]): Clash | undefined {
  const { name, aliases = [] } = newcomer.definition;
  const names = [name, ...aliases];
  for (const spelling of [...names, ...names.flatMap(tailsOf)]) {
    const rival = matchComponents(spelling, known).at(0);
    // A short form that becomes ambiguous is refused when it is typed, so it cannot run the wrong method.
    if (rival && (names.includes(spelling) || !matchComponents(spelling, [...known, newcomer]).includes(rival))) {
      return { spelling, rival };
    }
  }
  return undefined;
}

function tailsOf(name: string): string[] {
  return [...name.matchAll(/\./g)].map(({ index }) => name.slice(index + 1));
}
