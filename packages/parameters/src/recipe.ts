import { KddError } from '@kdd/core';
import type { Catalog } from './catalog.js';
import { configure, isComponent, type Component } from './component.js';

/** A configured component as plain data, which can be stored or sent to another thread. */
export interface Recipe {
  readonly kind: string;
  readonly name: string;
  readonly options: Readonly<Record<string, unknown>>;
}

export function toRecipe({ definition, options }: Component): Recipe {
  const encode = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(encode) : isComponent(value) ? toRecipe(value) : value;
  const entries = Object.entries(options).map(([key, value]) => [key, encode(value)] as const);
  return { kind: definition.kind.name, name: definition.name, options: Object.fromEntries(entries) };
}

/** Configures the component again. Its options are checked, so the recipe may come from a file. */
export function fromRecipe(catalog: Catalog, { kind, name, options }: Recipe): Component {
  const factory = catalog.list(kind).find(({ definition }) => definition.name === name);
  if (!factory) {
    throw new KddError('KDD_PLUGIN', `The ${kind} ${name} is not available.`, {
      remedy: 'Load the plugin that provides it.',
    });
  }
  const decode = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(decode) : value && fromRecipe(catalog, value as Recipe);
  const declared = new Map(Object.entries(factory.definition.options));
  const entries = Object.entries(options).map(
    ([key, value]) => [key, declared.get(key)?.choice ? decode(value) : value] as const,
  );
  return configure(factory, Object.fromEntries(entries));
}
