import { option, ParameterError, type Argument } from '@kdd/parameters';
import { loadPlugin, type Plugin, type PluginRequest } from '@kdd/task';
import * as z from 'zod';
import type { Interruption } from './interruption.js';

export const pluginOptions = {
  plugins: option(
    'plugin',
    z.array(z.string()).optional(),
    'Plugins to load: files, folders or installed packages. Those under kdd.plugins in package.json are loaded too, but not by a worker.',
  ),
};

/** Takes `-plugin` out of a command line, since its components must be known before the rest can be read. */
export function takePlugins(all: readonly Argument[]): { requests: PluginRequest[]; rest: Argument[] } {
  const specifiers: string[] = [];
  const rest = all.flatMap((argument) => {
    if (argument.name !== pluginOptions.plugins.flag) return [argument];
    const [list, ...others] = argument.words;
    if (!list)
      throw new ParameterError([
        { flag: argument.name, message: '-plugin needs a value: a file, a folder or a package.' },
      ]);
    specifiers.push(...list.split(',').filter(Boolean));
    return others.length > 0 ? [{ name: '', words: others }] : [];
  });
  return { requests: specifiers.map((specifier) => ({ specifier })), rest };
}

/** Loads plugins, after making sure that Ctrl-C will act whatever they do. */
export async function loadPlugins(requests: readonly PluginRequest[], interruption: Interruption): Promise<Plugin[]> {
  const ready = requests.length === 0 ? interruption.listen() : interruption.watch();
  const plugins: Plugin[] = [];
  for (const request of requests) plugins.push(await loadPlugin(request));
  await ready;
  return plugins;
}
