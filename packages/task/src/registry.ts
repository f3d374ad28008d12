import 'reflect-metadata/lite';
import { quote } from '@kdd/core';
import type { Parser } from '@kdd/datasource';
import { componentsIn, type AnyFactory, type Catalog, type Definition } from '@kdd/parameters';
import { Container, type ServiceIdentifier } from 'inversify';
import { BUILT_IN_PLUGIN, pluginError, type Plugin } from './plugin.js';
import { checkPlugin, findClash } from './plugins/check-plugin.js';
import { Guard } from './plugins/guard.js';

interface Registration {
  readonly factory: AnyFactory;
  readonly plugin: string;
}

const REGISTRATIONS: ServiceIdentifier<readonly Registration[]> = Symbol.for('kdd.registrations');

/** The components that can be chosen by name. Its container is the parent of every task's own. */
export class Registry implements Catalog {
  readonly container = new Container();
  /** The parsers of plugins, by the file extensions that they claim. */
  readonly parsers = new Map<string, () => Parser>();
  private readonly pluginNames = new Set<string>();

  /** The built-ins come first. Tests check them, so that no run has to. */
  constructor(plugins: readonly Plugin[] = []) {
    [...new Set(plugins)].forEach((plugin, position) => {
      if (position === 0 && plugin.name === BUILT_IN_PLUGIN) this.bind(plugin.name, plugin.components);
      else this.add(plugin, `number ${position}`);
      this.pluginNames.add(plugin.name);
    });
  }

  list(kind?: string): readonly AnyFactory[] {
    const factories = this.registrations().map(({ factory }) => factory);
    return kind === undefined ? factories : factories.filter(({ definition }) => definition.kind.name === kind);
  }

  /** The name of the plugin that brought a component; `undefined` if none did. */
  pluginOf(definition: Definition): string | undefined {
    return this.registrations().find(({ factory }) => factory.definition === definition)?.plugin;
  }

  /** Makes the plugins' components among these option values, which a program configured, name their plugin in errors. */
  guard(values: Readonly<Record<string, unknown>>): void {
    if (this.pluginNames.size < 2) return;
    for (const component of Object.values(values).flatMap(componentsIn)) {
      const plugin = this.pluginOf(component.definition) ?? BUILT_IN_PLUGIN;
      if (plugin !== BUILT_IN_PLUGIN) new Guard(plugin, component.definition).protect(component);
      this.guard(component.options);
    }
  }

  private registrations(): Registration[] {
    return this.container.getAll(REGISTRATIONS).flat();
  }

  private bind(plugin: string, components: readonly AnyFactory[]): void {
    this.container.bind(REGISTRATIONS).toConstantValue(components.map((factory) => ({ factory, plugin })));
  }

  private add(plugin: unknown, origin: string): void {
    checkPlugin(plugin, origin);
    const { name, components } = plugin;
    if (this.pluginNames.has(name)) {
      throw pluginError(name, 'has the name of another that is loaded.', { remedy: 'Load one, or rename one.' });
    }
    for (const component of components) {
      const guard = new Guard(name, component.definition);
      const factory = guard.factory(component);
      this.requireFreeNames(name, factory);
      guard.protectOptions();
      this.claimExtensions(name, factory);
      this.bind(name, [factory]);
    }
  }

  private requireFreeNames(plugin: string, factory: AnyFactory): void {
    const { kind, name } = factory.definition;
    const clash = findClash(factory, this.list(kind.name));
    if (!clash) return;
    const { definition: rival } = clash.rival;
    throw pluginError(
      plugin,
      `defines the ${kind.name} ${name}, but ${quote(clash.spelling)} already means ${rival.name} of ${this.pluginOf(rival)}.`,
      { remedy: 'Give it another name or alias.' },
    );
  }

  private claimExtensions(plugin: string, factory: AnyFactory & { readonly extensions?: readonly string[] }): void {
    const { name, options } = factory.definition;
    const needed = Object.values(options).find(
      ({ schema }) => factory.extensions && !schema.safeParse(undefined).success,
    );
    if (needed) {
      throw pluginError(plugin, `claims files for the parser ${name}, which cannot run without -${needed.flag}.`, {
        remedy: 'Give the option a default.',
      });
    }
    for (const claimed of [factory.extensions ?? []].flat()) {
      const extension = String(claimed).replace(/^\./, '').toLowerCase();
      const rival = this.parsers.get(extension) as AnyFactory | undefined;
      if (rival && rival !== factory) {
        const owner = this.pluginOf(rival.definition);
        throw pluginError(plugin, `claims .${extension} files for ${name}, which ${owner} claims already.`, {
          remedy: 'Load only one of them.',
        });
      }
      this.parsers.set(extension, factory as AnyFactory & (() => Parser));
    }
  }
}
