// Node cannot keep compiled ES modules, and compiling would be half of a short run. So the build also writes each chunk
// as a function, NAME.script, and V8's bytecode for it, NAME.bytecode. This file stands beside them and loads them.
import type * as Vm from 'node:vm';

// Importing these would make Node load all that they offer, streams and promises included.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

interface Module {
  exports: unknown;
}

type Chunk = (
  module: Module,
  require: (specifier: string) => unknown,
  importModule: (specifier: string) => Promise<unknown>,
  moduleUrl: string,
) => void;

const modules = new Map<string, Module>();

/** By the path of their bytecode, which the build stores once it has run them. */
export const scripts = new Map<string, Vm.Script>();

/** Takes the name of a chunk, such as `./cli.js`, or of one of Node's modules. */
export function load(specifier: string): unknown {
  const known = modules.get(specifier);
  if (known) return known.exports;
  if (!specifier.startsWith('./')) return createRequire(import.meta.url)(specifier);
  const url = new URL(specifier, import.meta.url);
  const module: Module = { exports: {} };
  modules.set(specifier, module);
  compile(specifier.slice('./'.length, -'.js'.length))(module, load, (other) => import(other), url.href);
  return module.exports;
}

/** V8 refuses bytecode that another version or other flags made, and then compiles the source as usual. */
function compile(name: string): Chunk {
  const path = fileURLToPath(new URL(name, import.meta.url));
  const cachedData = existsSync(`${path}.bytecode`) ? readFileSync(`${path}.bytecode`) : undefined;
  const filename = `dist/command/${name}.script`;
  const script = new Script(readFileSync(`${path}.script`, 'latin1'), { filename, cachedData });
  scripts.set(`${path}.bytecode`, script);
  return script.runInThisContext() as Chunk;
}
