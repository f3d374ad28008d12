import type { AnyFactory } from '@kdd/parameters';

/** A named list of components. */
export interface Plugin {
  readonly name: string;
  readonly components: readonly AnyFactory[];
}

/** Defines a plugin. A module that is loaded with `-plugin` has one as its default export. */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}

/** The name of the plugin that holds kdd's own components. */
export const BUILT_IN_PLUGIN = 'kdd';
