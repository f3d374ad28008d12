import { KddError } from '@kdd/core';
import {
  defineComponent,
  isComponent,
  type Component,
  type ComponentInfo,
  type ComponentKind,
  type Factory,
  type NoOptions,
  type Options,
  type OptionValues,
} from '@kdd/parameters';
import { onStrings, onVectors, rowReader } from './binding.js';
import { IDENTITY_METRIC, type DistanceFunction, type DistanceProperties } from './distance-function.js';
import { restoreDistance, type DistanceRecipe, type PortableDistance } from './portable.js';

/** A configured distance. */
export interface Distance extends Component, DistanceFunction {
  /** Equal for distances that give the same values, in every process: what a cache or an index file compares. */
  readonly key: string;
  /** @internal What to put in a job's shared data, for `restoreDistance`. */
  readonly portable: PortableDistance;
}

/** How to compare two vectors or two strings; or, for speed on sparse data, how to bind to columns. */
export type Comparison =
  | {
      /** Gets every value, zeros included, in arrays that the next call reuses. */
      readonly vectors: (a: Float64Array, b: Float64Array) => number;
    }
  | { readonly strings: (a: string, b: string) => number }
  | Pick<DistanceFunction, 'bind'>;

/** What `defineDistance` takes. */
export interface DistanceSpec<O extends Options> extends ComponentInfo<O> {
  /** How the distance is computed, and what an index may assume of it. Declare only what is true. */
  create(options: OptionValues<O>): Comparison & DistanceProperties;
}

export const distanceKind: ComponentKind<Distance> = {
  name: 'distance',
  packages: ['elki.distance', 'de.lmu.ifi.dbs.elki.distance.distancefunction'],
};

/** Defines a distance. Calling the result with options configures it. */
export function defineDistance<O extends Options = NoOptions>(spec: DistanceSpec<O>): Factory<O, Distance> {
  return defineComponent(distanceKind, spec, (options) => {
    const formula = spec.create(options);
    const portable: DistanceFunction = {
      ...formula,
      metric: formula.metric ?? (formula.isMetric ? IDENTITY_METRIC : undefined),
      bind: guarded(spec.name, bindingOf(formula)),
    };
    return { ...portable, portable, key: keyOf(spec.name, options) };
  });
}

/** Defines a distance that worker threads can rebuild. */
export function defineBuiltInDistance<O extends Options = NoOptions>(
  spec: ComponentInfo<O> & { readonly recipe: (options: OptionValues<O>) => DistanceRecipe },
): Factory<O, Distance> {
  return defineComponent(distanceKind, spec, (options) => {
    const portable = spec.recipe(options);
    return { ...restoreDistance(portable), portable, key: `${portable.formula}(${portable.parameters.join()})` };
  });
}

export function bindingOf(comparison: Comparison): DistanceFunction['bind'] {
  if ('bind' in comparison) return comparison.bind;
  if ('strings' in comparison) return onStrings(comparison.strings);
  return onVectors((left, right) => {
    const [leftRow, rightRow] = [rowReader(left), rowReader(right)];
    return (a, b) => comparison.vectors(leftRow(a), rightRow(b));
  });
}

/** A NaN would not fail a search. It would quietly drop neighbours. */
function guarded(name: string, bind: DistanceFunction['bind']): DistanceFunction['bind'] {
  return (left, right) => {
    const measure = bind(left, right);
    return (a, b) => {
      const distance = measure(a, b);
      if (distance >= 0) return distance;
      throw new KddError('KDD_PLUGIN', `The distance ${name} gave ${distance} for objects ${a + 1} and ${b + 1}.`, {
        remedy: 'A distance must be a number of 0 or more.',
      });
    };
  };
}

function keyOf(name: string, options: object): string {
  return name + JSON.stringify(options, (_, value: unknown) => plainValue(value));
}

/** JSON would give different components, functions and non-finite numbers the same text. */
function plainValue(value: unknown): unknown {
  if (isComponent(value)) return keyOf(value.definition.name, value.options);
  if (typeof value === 'function') return `${value.name}#${identityOf(value)}`;
  if (value instanceof Map || value instanceof Set) return [...value];
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof RegExp ? String(value) : value;
}

const identities = new WeakMap<object, number>();

/** Two closures can have one text, so a function is only known to equal itself. */
function identityOf(value: object): number {
  const identity = identities.get(value) ?? Math.random();
  identities.set(value, identity);
  return identity;
}
