import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { KddError, messageOf } from '@kdd/core';
import { registerPluginHooks } from './plugin-hooks.js';
import type { Plugin } from './plugin.js';

/** Loads a plugin from a file, a package's folder, or the name of a package installed for the working folder. */
export async function loadPlugin(specifier: string): Promise<Plugin> {
  const file = locate(specifier);
  if (file === undefined) {
    throw new KddError(
      'KDD_PLUGIN',
      `The plugin ${specifier} is neither a file, a package's folder nor an installed package.`,
      {
        remedy: 'Check the path, or install the package.',
      },
    );
  }
  await registerPluginHooks();
  let exported: unknown;
  try {
    ({ default: exported } = (await import(pathToFileURL(file).href)) as { default?: unknown });
  } catch (cause) {
    throw new KddError('KDD_PLUGIN', `The plugin ${specifier} failed to load: ${messageOf(cause)}`, { cause });
  }
  if (isPlugin(exported)) return exported;
  throw new KddError('KDD_PLUGIN', `The plugin ${specifier} does not export a plugin.`, {
    remedy: 'End it with: export default definePlugin({ name, components }).',
  });
}

function locate(specifier: string): string | undefined {
  const path = resolve(specifier);
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
  const installed = [join(process.cwd(), 'index.js'), import.meta.url].flatMap(
    (from) => createRequire(from).resolve.paths(specifier) ?? [],
  );
  return [path, ...installed.map((modules) => join(modules, specifier))]
    .map(entryOf)
    .find((file) => file !== undefined);
}

function entryOf(folder: string): string | undefined {
  const manifest = join(folder, 'package.json');
  const { exports, main = 'index.js' } = (existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')) : {}) as {
    exports?: unknown;
    main?: string;
  };
  const file = join(folder, exportedFile(exports) ?? main);
  return existsSync(file) ? file : undefined;
}

// `require.resolve` cannot see an entry that is for `import` only, and `import.meta.resolve` takes no other parent.
function exportedFile(target: unknown): string | undefined {
  if (typeof target !== 'object' || target === null) return typeof target === 'string' ? target : undefined;
  const applying = Object.entries(target).filter(([key]) => ['.', 'node', 'import', 'default', '0'].includes(key));
  return applying.map(([, nested]) => exportedFile(nested)).find((file) => file !== undefined);
}

function isPlugin(value: unknown): value is Plugin {
  const { name, components } = Object(value) as Partial<Record<keyof Plugin, unknown>>;
  const isFactory = (item: unknown): boolean => typeof item === 'function' && 'definition' in item;
  return typeof name === 'string' && Array.isArray(components) && components.every(isFactory);
}
