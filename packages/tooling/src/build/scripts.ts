import { transform } from 'esbuild';
import { toAscii, type Chunks } from './chunks.js';

// esbuild writes these in a fixed form, at the start of a line.
const IMPORT = /^import \{([^}]*)\} from "\.\/([^"]+)";$/gm;
const EXPORT = /^export \{([^}]*)\};$/m;
/** An `import()` in CommonJS that names neither a chunk nor one of Node's modules. */
const FOREIGN_IMPORT = /Promise\.resolve\(\)\.then\(\(\) => __toESM\d*\(require\((?!"(\.\/|node:))/g;
/** A named import from one of Node's modules, in CommonJS. */
const NODE_IMPORT = /^(var import_\w+ = )require(?=\("node:)/gm;

/** Turns ES modules into the functions that packages/cli/src/loader.ts calls. */
export async function toScripts(chunks: Chunks): Promise<Chunks> {
  const fixed = new Set<string>();
  await Promise.all([...chunks].map(async ([name, code]) => (await hasFixedExports(code)) && fixed.add(name)));
  return new Map(
    await Promise.all([...chunks].map(async ([name, code]) => [name, await toScript(name, code, fixed)] as const)),
  );
}

async function toScript(name: string, chunk: string, fixed: ReadonlySet<string>): Promise<string> {
  // esbuild would reach every import through a getter, also in hot loops. One that never changes can be copied.
  const copying = chunk
    .replace(IMPORT, (statement, names: string, from: string) =>
      fixed.has(from) ? `const {${names.replaceAll(' as ', ': ')}} = require("./${from}");` : statement,
    )
    .replace(EXPORT, (statement, names: string) =>
      fixed.has(name)
        ? `thisModule.exports = { __esModule: true, ${names.replace(/(\S+) as ([^\s,]+)/g, '$2: $1')}};`
        : statement,
    );
  const { code } = await transform(copying, {
    format: 'cjs',
    target: 'node20',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'moduleUrl' },
  });
  const body = code
    .replace(FOREIGN_IMPORT, 'Promise.resolve().then(() => (importModule(')
    .replace(NODE_IMPORT, '$1requireOnFirstUse');
  // Reading the source takes as long as loading the bytecode. The names stay, for stack traces and profiles.
  const { code: compact } = await transform(body, { target: 'node20', minifyWhitespace: true, lineLimit: 500 });
  const parameters = 'module, { require, requireOnFirstUse, importModule, moduleUrl }';
  return `'use strict'; (function (${parameters}) { const thisModule = module; ${toAscii(compact)}\n})`;
}

/** Declares the exported variables as constants, and lets esbuild find any that is assigned later. */
async function hasFixedExports(chunk: string): Promise<boolean> {
  const exported = new Set(EXPORT.exec(chunk)?.[1].match(/[\w$]+/g));
  const constant = chunk.replace(/^var ([\w$]+(?:, [\w$]+)*)/gm, (declaration, names: string) =>
    names.split(', ').some((name) => exported.has(name)) ? `const ${names}` : declaration,
  );
  return transform(constant, { logOverride: { 'assign-to-constant': 'error' } }).then(
    () => true,
    () => false,
  );
}
