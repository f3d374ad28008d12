// Node cannot keep compiled ES modules, and compiling would be half of a short run. So the build also writes each chunk
// as a function, NAME.script, and V8's bytecode for it, NAME.bytecode. This file stands beside them and loads them.
// It becomes CommonJS, which starts 10 ms sooner.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

interface Module {
  exports: unknown;
}

interface Host {
  readonly require: (specifier: string) => unknown;
  readonly requireOnFirstUse: (specifier: string) => unknown;
  readonly importModule: (specifier: string) => Promise<unknown>;
  readonly moduleUrl: string;
}

type Chunk = (module: Module, host: Host) => void;

const modules = new Map<string, Module>();
const folderUrl = pathToFileURL(__dirname).href;

/** By the path of their bytecode, which the build stores once it has run them. */
export const scripts = new Map<string, Script>();

/** Takes the name of a chunk, such as `./cli.js`, or of one of Node's modules. */
export function load(specifier: string): unknown {
  const known = modules.get(specifier);
  if (known) return known.exports;
  if (!specifier.startsWith('./')) return module.require(specifier);
  const name = specifier.slice('./'.length, -'.js'.length);
  const chunk: Module = { exports: {} };
  modules.set(specifier, chunk);
  const moduleUrl = `${folderUrl}/${name}.js`;
  compile(name)(chunk, { require: load, requireOnFirstUse, importModule: (other) => import(other), moduleUrl });
  return chunk.exports;
}

/** Stands in for one of Node's modules. Most runs need few of them, and `node:crypto` alone takes 5 ms to load. */
function requireOnFirstUse(specifier: string): object {
  const get = (_: object, name: string): unknown => {
    Object.setPrototypeOf(standIn, module.require(specifier) as object);
    return standIn[name];
  };
  const standIn = Object.create(new Proxy({}, { get })) as Record<string, unknown>;
  return standIn;
}

/** V8 refuses bytecode that another version or other flags made, and then compiles the source as usual. */
function compile(name: string): Chunk {
  const path = join(__dirname, name);
  const cachedData = existsSync(`${path}.bytecode`) ? readFileSync(`${path}.bytecode`) : undefined;
  const filename = `dist/command/${name}.script`;
  const script = new Script(readFileSync(`${path}.script`, 'latin1'), { filename, cachedData });
  scripts.set(`${path}.bytecode`, script);
  return script.runInThisContext() as Chunk;
}
