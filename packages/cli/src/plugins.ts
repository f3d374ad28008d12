import { option, ParameterError, type Argument } from '@kdd/parameters';
import { loadPlugin, type Plugin } from '@kdd/task';
import * as z from 'zod';

export const pluginOptions = {
  plugins: option('plugin', z.array(z.string()).optional(), 'Plugins to load: files, folders or installed packages.'),
};

/** Takes `-plugin` out of a command line, since its components must be known before the rest can be read. */
export function takePlugins(all: readonly Argument[]): { specifiers: string[]; rest: Argument[] } {
  const specifiers: string[] = [];
  const rest = all.flatMap((argument) => {
    if (argument.name !== pluginOptions.plugins.flag) return [argument];
    const [list, ...others] = argument.words;
    if (!list)
      throw new ParameterError([
        { flag: argument.name, message: '-plugin needs a value: a file, a folder or a package.' },
      ]);
    specifiers.push(...list.split(','));
    return others.length > 0 ? [{ name: '', words: others }] : [];
  });
  return { specifiers, rest };
}

export async function loadPlugins(specifiers: readonly string[]): Promise<Plugin[]> {
  const plugins = new Set<Plugin>();
  for (const specifier of specifiers) plugins.add(await loadPlugin(specifier));
  return [...plugins];
}
