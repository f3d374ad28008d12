import { isKddError, isOutlierResult, KddError, messageOf, type Bundle, type Result, type RunContext } from '@kdd/core';
import { configure, type AnyFactory, type Component, type Definition } from '@kdd/parameters';
import { pluginError } from '../plugin.js';
import { isObject } from './faults.js';
import { bundleFault, evaluationFault, methodFault, resultFault } from './outputs.js';

type Method = (...args: unknown[]) => unknown;

/** Looks at what a method returned, and gives what kdd goes on with. */
type Inspection = (guard: Guard, returned: unknown, args: readonly unknown[]) => unknown;

const GUARDED = Symbol.for('kdd.guarded');

const ofResult: Inspection = (guard, returned, [given]) => {
  const context = given as RunContext & { relation: Bundle };
  const result = guard.accept('result', returned as Result, resultFault(returned, context.relation.source.rowCount));
  const unscored = isOutlierResult(result) ? result.scores.filter(Number.isNaN).length : 0;
  if (unscored > 0) context.warn(`${guard.title} scored ${unscored} of the rows NaN, so their ranks mean nothing.`);
  return result;
};
const ofBundle: Inspection = (guard, bundle) => guard.accept('bundle', bundle, bundleFault(bundle));
const ofFittedFilter: Inspection = (guard, fitted) => guard.view(fitted as object);

/** By the kind of component and the name of the method, which may be one of an object that the component returned. */
const INSPECTIONS: Readonly<Partial<Record<string, Inspection>>> = {
  'algorithm.run': ofResult,
  'algorithm.predict': ofResult,
  'algorithm.createStep': (guard, step) => guard.view(step as object),
  'connection.open': (guard, dataset) =>
    guard.view(guard.accept('dataset', dataset as object, methodFault(dataset, 'bundles'))),
  'connection.bundles': (guard, bundles) => guard.bundles(bundles as AsyncIterable<unknown>),
  'parser.parse': ofBundle,
  'filter.fit': ofFittedFilter,
  'filter.restore': ofFittedFilter,
  'filter.apply': ofBundle,
  'index.build': (guard, index) => guard.view(guard.accept('index', index as object, methodFault(index, 'serves'))),
  'index.search': (guard, search) =>
    search &&
    guard.method('', (query, collector) => {
      (search as Method)(query, collector);
      // The query would notice a short answer too, but no longer knows whose it is.
      (collector as { assertFull?(): void }).assertFull?.();
    }),
  'evaluator.evaluate': (guard, measures) => guard.accept('evaluation', measures, evaluationFault(measures)),
};

/** Stands between kdd and one component of a plugin: what it throws, and what it returns malformed, names the plugin. */
export class Guard {
  constructor(
    private readonly plugin: string,
    private readonly definition: Definition,
  ) {}

  get title(): string {
    return `${this.definition.name} of the plugin ${this.plugin}`;
  }

  factory(factory: AnyFactory): AnyFactory {
    const create = this.method('', (options) => this.protect(configure(factory, options as Component['options'])));
    // An index makes its offers through a method of its factory.
    return Object.assign(create as () => Component, factory, this.methodsOf(factory));
  }

  /** A refinement, a transform or a computed default is the plugin's code too. In place, as a definition is known by its identity. */
  protectOptions(): void {
    const guarded = Object.entries(this.definition.options).map(([key, option]) => {
      const { schema } = option;
      if (option.choice || GUARDED in schema) return [key, option];
      const safeParse = { value: this.method('', (value) => schema.safeParse(value)) };
      return [
        key,
        { ...option, schema: Object.defineProperties(schema.clone(), { safeParse, [GUARDED]: { value: true } }) },
      ];
    });
    Reflect.set(this.definition, 'options', Object.fromEntries(guarded));
  }

  /** In place, since the components that take it as an option hold it already. */
  protect(component: Component): Component {
    if (GUARDED in component) return component;
    // A distance holds its functions a second time, for jobs.
    if ('portable' in component && isObject(component.portable)) {
      Object.assign(component.portable, this.methodsOf(component.portable));
    }
    return Object.assign(component, this.methodsOf(component), { [GUARDED]: true });
  }

  /** An object with guarded methods. It may be an instance of a class, so it cannot be copied. */
  view<T extends object>(target: T): T {
    const get = (_: object, key: string | symbol): unknown => {
      const member: unknown = Reflect.get(target, key);
      return typeof member === 'function' ? this.method(String(key), member.bind(target) as Method) : member;
    };
    return new Proxy<T>(Object.create(target) as T, { get });
  }

  method(name: string, call: Method): Method {
    const inspection = INSPECTIONS[`${this.definition.kind.name}.${name}`];
    const inspect = (returned: unknown, args: readonly unknown[]): unknown => {
      if (inspection) return inspection(this, returned, args);
      return typeof returned === 'function' ? this.method('', returned as Method) : returned;
    };
    return (...args) => {
      try {
        const returned = call(...args);
        if (typeof returned === 'number' && !inspection) return returned;
        if (!(returned instanceof Promise)) return inspect(returned, args);
        return returned.then((value) => inspect(value, args)).catch((error) => Promise.reject(this.blame(error)));
      } catch (error) {
        throw this.blame(error);
      }
    };
  }

  async *bundles(bundles: AsyncIterable<unknown>): AsyncIterable<unknown> {
    try {
      for await (const bundle of bundles) yield ofBundle(this, bundle, []);
    } catch (error) {
      throw this.blame(error);
    }
  }

  accept<T>(what: string, value: T, fault: string | undefined): T {
    if (fault === undefined) return value;
    throw new KddError('KDD_PLUGIN', `It returned a malformed ${what}: ${fault}.`);
  }

  private methodsOf(holder: object): Record<string, Method> {
    const methods = Object.entries(holder).filter((entry): entry is [string, Method] => typeof entry[1] === 'function');
    return Object.fromEntries(methods.map(([name, call]) => [name, this.method(name, call.bind(holder))]));
  }

  private blame(error: unknown): Error {
    // The other codes are meant for the user, and the innermost of two plugins is the one at fault.
    if (isKddError(error) && (error.code !== 'KDD_PLUGIN' || GUARDED in error)) return error;
    const { kind, name } = this.definition;
    const problem = `failed in the ${kind.name} ${name}: ${messageOf(error)}`;
    return Object.defineProperty(pluginError(this.plugin, problem, { cause: error }), GUARDED, { value: true });
  }
}
