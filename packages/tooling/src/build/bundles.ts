import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { BROWSER, BROWSER_DECLARATIONS, browserDeclarations, buildForBrowser } from './browser.js';
import { replaceFiles, SOURCES, type Step } from './cache.js';
import { licenceNotices } from './licences.js';
import { filesInPages } from './pages.js';

const COMMAND = 'dist/cli.js';
const NOTICES = 'dist/THIRD-PARTY-NOTICES.txt';

const BUNDLES: readonly BuildOptions[] = [
  // Built together, so that the command and a plugin that imports the library share one copy of everything.
  {
    entryPoints: {
      index: 'packages/kdd/src/index.ts',
      testing: 'packages/kdd/src/testing.ts',
      cli: 'packages/cli/src/bin.ts',
      'sweep-worker': 'packages/kdd/src/sweep-worker.ts',
    },
  },
  // Built apart: esbuild shakes a tree once for all its entries, and the worker would load what only the others use.
  {
    entryPoints: { worker: 'packages/kdd/src/worker.ts' },
    chunkNames: 'worker-[name]-[hash]',
    external: ['./sweep-worker.js'],
  },
];

/** Bundles the library, the command, the worker and the browser's library with all their dependencies. Each `import()` becomes a chunk. */
export const bundles: Step = {
  name: 'bundles',
  inputs: SOURCES,
  outputs: ['dist/*.js', BROWSER_DECLARATIONS, NOTICES],
  async run() {
    const results = await Promise.all([
      ...BUNDLES.map((bundle) => build({ ...commonOptions(), ...bundle, write: false })),
      buildForBrowser(),
    ]);
    const browserExports = results[BUNDLES.length].metafile?.outputs[BROWSER].exports ?? [];
    const outputs = results.flatMap(({ outputFiles }) => outputFiles);
    const files = new Map(outputs.map(({ path, text }) => [relative('.', path), toAscii(text)]));
    files.set(BROWSER_DECLARATIONS, browserDeclarations(browserExports));
    files.set(COMMAND, `#!/usr/bin/env node\n${files.get(COMMAND)?.replace(/^#!.*\n/, '')}`);
    const inputs = results
      .flatMap(({ metafile }) => Object.values(metafile?.outputs ?? {}))
      .flatMap((output) => Object.keys(output.inputs));
    replaceFiles(bundles.outputs, files.set(NOTICES, licenceNotices([...inputs, ...filesInPages()])));
  },
};

function commonOptions(): BuildOptions {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
  return {
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    metafile: true,
    define: { KDD_VERSION: JSON.stringify(version) },
    // Bundled CommonJS packages still require Node's own modules.
    banner: {
      js: "import { createRequire as createBundleRequire } from 'node:module'; const require = createBundleRequire(import.meta.url);",
    },
  };
}

/** esbuild leaves other characters in regular expressions, and one is enough to make Node load a whole chunk more slowly. */
function toAscii(code: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/(?<!\\)[\x80-\uffff]/g, escape);
}
