import { hidePasswords } from '@kdd/core';
import { isComponent, type Component } from './component.js';
import type { Options } from './option.js';

/** Every option with the value used, by flag. A flag that several components use is numbered: `kmeans.k#2`. */
export type Settings = Readonly<Record<string, unknown>>;

/** The settings of a tree of components. A component stands as its name, followed by its own options. */
export function settingsOf(options: Options, values: Readonly<Record<string, unknown>>): Settings {
  const settings = new Map<string, unknown>();
  const record = (declared: Options, given: Readonly<Record<string, unknown>>): void => {
    for (const [key, { flag, choice }] of Object.entries(declared)) {
      const value = given[key];
      let label = flag;
      for (let use = 2; settings.has(label); use++) label = `${flag}#${use}`;
      const components = choice ? componentsIn(value) : [];
      const names = components.map(({ definition }) => definition.name);
      settings.set(label, (choice ? (choice.many ? names : names.at(0)) : plainValue(value)) ?? null);
      for (const component of components) record(component.definition.options, component.options);
    }
  };
  record(options, values);
  return Object.fromEntries(settings);
}

/** The components in the value of a component-valued option. */
export function componentsIn(value: unknown): Component[] {
  return [value].flat().filter(isComponent);
}

/** Streams, functions and other live objects have no place in a report. */
function plainValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plainValue);
  if (typeof value === 'string') return hidePasswords(value);
  return (typeof value === 'object' && value !== null) || typeof value === 'function'
    ? '(given by the program)'
    : value;
}
