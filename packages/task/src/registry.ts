import 'reflect-metadata/lite';
import { KddError } from '@kdd/core';
import type { AnyFactory, Catalog, Definition } from '@kdd/parameters';
import { Container, type ServiceIdentifier } from 'inversify';
import type { Plugin } from './plugin.js';

interface Registration {
  readonly factory: AnyFactory;
  readonly plugin: string;
}

const REGISTRATIONS: ServiceIdentifier<readonly Registration[]> = Symbol.for('kdd.registrations');

/** The components that can be chosen by name. Its container is the parent of every task's own. */
export class Registry implements Catalog {
  readonly container = new Container();

  constructor(plugins: readonly Plugin[] = []) {
    for (const plugin of plugins) this.add(plugin);
  }

  list(kind?: string): readonly AnyFactory[] {
    const factories = this.registrations().map(({ factory }) => factory);
    return kind === undefined ? factories : factories.filter(({ definition }) => definition.kind.name === kind);
  }

  /** The name of the plugin that brought a component; `undefined` if none did. */
  pluginOf(definition: Definition): string | undefined {
    return this.registrations().find(({ factory }) => factory.definition === definition)?.plugin;
  }

  private registrations(): Registration[] {
    return this.container.getAll(REGISTRATIONS).flat();
  }

  private add({ name: plugin, components }: Plugin): void {
    const keyOf = ({ definition }: AnyFactory): string => `${definition.kind.name} ${definition.name}`;
    const owners = new Map(this.registrations().map((known) => [keyOf(known.factory).toLowerCase(), known.plugin]));
    for (const factory of components) {
      const owner = owners.get(keyOf(factory).toLowerCase());
      if (owner !== undefined) {
        throw new KddError(
          'KDD_PLUGIN',
          `The plugin ${plugin} defines the ${keyOf(factory)}, which ${owner} defines already.`,
          {
            remedy: 'Give one of them another name.',
          },
        );
      }
      owners.set(keyOf(factory).toLowerCase(), plugin);
    }
    this.container.bind(REGISTRATIONS).toConstantValue(components.map((factory) => ({ factory, plugin })));
  }
}
