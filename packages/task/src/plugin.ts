import { KddError, type ErrorDetails } from '@kdd/core';
import type { AnyFactory } from '@kdd/parameters';

/** The version of the plugin API. It rises only with a change that breaks plugins. */
export const API_VERSION: number = 1;

/** The name of the plugin that holds kdd's own components. */
export const BUILT_IN_PLUGIN = 'kdd';

/** A named list of components. */
export interface Plugin {
  /** What errors call it: usually the name of its package. */
  readonly name: string;
  /** The version of the plugin API that it was written for. Naming none means 1, in every release of kdd. */
  readonly apiVersion?: number;
  readonly components: readonly AnyFactory[];
}

/** Defines a plugin. A module that is loaded with `-plugin` has one as its default export. */
export function definePlugin(plugin: Plugin): Required<Plugin> {
  // Not API_VERSION: a loaded plugin calls this function of the running kdd, which may be later than its own.
  return { ...plugin, apiVersion: plugin.apiVersion ?? 1 };
}

/** `problem` reads on from "The plugin NAME". */
export function pluginError(plugin: string, problem: string, details?: ErrorDetails): KddError {
  return new KddError('KDD_PLUGIN', `The plugin ${plugin} ${problem}`, details);
}

export function requireApiVersion(plugin: string, version: number): void {
  if (version === API_VERSION) return;
  throw pluginError(plugin, `was written for version ${version} of the plugin API, but this kdd has ${API_VERSION}.`, {
    remedy: version > API_VERSION ? 'Update kdd.' : 'Update the plugin.',
  });
}
