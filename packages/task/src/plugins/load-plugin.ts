import { constants, existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { KddError, messageOf, systemCodeOf } from '@kdd/core';
import * as z from 'zod';
import { pluginError, requireApiVersion, type Plugin } from '../plugin.js';
import { checkPlugin } from './check-plugin.js';
import { faultOf, isObject } from './faults.js';
import { registerPluginHooks } from './plugin-hooks.js';

/** A plugin as the user named it. */
export interface PluginRequest {
  /** A file, a package's folder or the name of an installed package. */
  readonly specifier: string;
  /** The package.json that lists it, and from whose folder it is looked for. Without one, the working folder is. */
  readonly listedIn?: string;
}

/** The `kdd.plugins` of the nearest package.json, from the working folder upwards. */
export function projectPlugins(folder: string = process.cwd()): PluginRequest[] {
  const file = join(folder, 'package.json');
  if (!existsSync(file)) return dirname(folder) === folder ? [] : projectPlugins(dirname(folder));
  // A manifest that says nothing of kdd is not ours to judge, even if it is broken.
  if (!/"kdd"\s*:\s*[{[]/.test(readIfPossible(file)) || isStrangers(file)) return [];
  const manifest = readManifest(file);
  const plugins = z.array(z.string().min(1), 'must be a list of files, folders or packages').optional();
  const settings = z.object({ plugins }, 'must be an object').optional();
  const fault = faultOf(z.object({ kdd: settings }), manifest);
  if (fault !== undefined) {
    throw new KddError('KDD_PLUGIN', `${fault}.`, { place: { file }, remedy: 'Write "kdd": { "plugins": ["NAME"] }.' });
  }
  return ((manifest.kdd as z.infer<typeof settings>)?.plugins ?? []).map((specifier) => ({
    specifier,
    listedIn: file,
  }));
}

export async function loadPlugin({ specifier, listedIn }: PluginRequest): Promise<Plugin> {
  const origin = listedIn === undefined ? specifier : `${specifier}, which ${listedIn} lists,`;
  const file = locate(specifier, listedIn === undefined ? process.cwd() : dirname(listedIn), origin);
  requireFittingCopy(file, origin);
  await registerPluginHooks();
  let exported: unknown;
  try {
    ({ default: exported } = (await import(pathToFileURL(file).href)) as { default?: unknown });
  } catch (cause) {
    const problem = messageOf(cause)
      .replace(/\nRequire stack:.*/s, '')
      .replace(/\.?$/, '.');
    throw pluginError(origin, `failed to load: ${problem}`, { cause, remedy: adviceOnLoading(file, cause) });
  }
  // What a compiler makes of `export default` in CommonJS.
  if (isObject(exported) && 'default' in exported) exported = exported.default;
  if (!isObject(exported)) {
    throw pluginError(origin, 'does not export a plugin.', {
      remedy: 'End it with: export default definePlugin({ name, components }).',
    });
  }
  checkPlugin(exported, origin);
  return exported;
}

function adviceOnLoading(file: string, cause: unknown): string | undefined {
  const code = systemCodeOf(cause);
  if (/\.[cm]?ts$/.test(file) && code !== undefined) return 'Compile it with tsc, and name the JavaScript.';
  if (code === 'MODULE_NOT_FOUND') return 'Install it. An ES module (.mjs) can import kdd and zod without that.';
  if (code === 'ERR_MODULE_NOT_FOUND')
    return 'Install it beside the plugin; name a file of your own with its extension.';
  // Node keeps the place of a syntax error in a module to itself.
  const isSyntax = cause instanceof SyntaxError && !/export named|JSON/.test(cause.message);
  return isSyntax ? `"node --check ${file}" shows the line.` : undefined;
}

/** The hook hides the plugin's own kdd from it, and with that the API that it was built and tested against. */
function requireFittingCopy(file: string, origin: string): void {
  const manifest = packageFolders('kdd', realpathSync(file))
    .map((folder) => join(folder, 'package.json'))
    .find(existsSync);
  const { kdd } = manifest === undefined ? { kdd: undefined } : readManifest(manifest);
  if (isObject(kdd) && typeof kdd.apiVersion === 'number') requireApiVersion(origin, kdd.apiVersion);
}

function locate(specifier: string, base: string, origin: string): string {
  const path = resolve(base, specifier);
  if (isFile(path)) return path;
  // Beside kdd itself, a global plugin is found by a global kdd.
  const installed = /^[./\\]/.test(specifier)
    ? []
    : [join(base, 'index.js'), import.meta.url].flatMap((from) => packageFolders(specifier, from));
  const entries = [path, ...installed].map(entryOf);
  const file = entries.find(isFile);
  if (file !== undefined) return file;
  const unbuilt = [path, ...installed].findIndex((folder) => isFile(join(folder, 'package.json')));
  if (unbuilt >= 0) throw pluginError(origin, `lacks its entry file, ${entries[unbuilt]}.`, { remedy: 'Build it.' });
  throw pluginError(origin, "is neither a file, a package's folder nor an installed package.", {
    remedy: 'Check the path, or install the package.',
  });
}

function packageFolders(name: string, from: string): string[] {
  return (createRequire(from).resolve.paths(name) ?? []).map((modules) => join(modules, name));
}

function entryOf(folder: string): string {
  const manifest = join(folder, 'package.json');
  const { exports, main } = isFile(manifest) ? readManifest(manifest) : ({} as Record<string, unknown>);
  const entry = join(folder, exportedFile(exports) ?? (typeof main === 'string' ? main : 'index.js'));
  return [`${entry}.js`, join(entry, 'index.js')].find(isFile) ?? entry;
}

// `require.resolve` cannot see an entry that is for `import` only, and `import.meta.resolve` takes no other parent.
function exportedFile(target: unknown): string | undefined {
  if (!isObject(target)) return typeof target === 'string' ? target : undefined;
  const applying = Object.entries(target).filter(([key]) => ['.', 'node', 'import', 'default', '0'].includes(key));
  return applying.map(([, nested]) => exportedFile(nested)).find((file) => file !== undefined);
}

function readManifest(file: string): Record<string, unknown> {
  try {
    // The decoder takes off a byte-order mark.
    return Object(JSON.parse(new TextDecoder().decode(readFileSync(file)))) as Record<string, unknown>;
  } catch (cause) {
    const details = { place: { file }, remedy: 'Mend it, so that its plugins can be found.', cause };
    throw new KddError('KDD_PLUGIN', `It cannot be read as JSON: ${messageOf(cause)}.`, details);
  }
}

/** In a folder that anybody can write to, such as /tmp, another user's file must not choose what code runs. */
function isStrangers(file: string): boolean {
  const user = process.getuid?.();
  return user !== undefined && statSync(file).uid !== user && (statSync(dirname(file)).mode & constants.S_IWOTH) !== 0;
}

function readIfPossible(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
