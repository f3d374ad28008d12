import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { BROWSER, BROWSER_DECLARATIONS, browserDeclarations, buildForBrowser } from './browser.js';
import { replaceFiles, SOURCES, type Step } from './cache.js';
import { deferSchemas, reachableFrom, toAscii } from './chunks.js';
import { COMMAND, COMMAND_FOLDER, commandFiles, rehearseCommand } from './command.js';
import { licenceNotices } from './licences.js';
import { filesInPages } from './pages.js';

const NOTICES = 'dist/THIRD-PARTY-NOTICES.txt';

/** Bundled CommonJS packages still require Node's own modules. */
const REQUIRE =
  "import { createRequire as createBundleRequire } from 'node:module'; const require = createBundleRequire(import.meta.url);\n";

/**
 * Even an `import()` that is shaken out would put what it shares with the worker into chunks that the worker loads.
 * So none is followed, and a job must not need one.
 */
const withoutLazyImports: Plugin = {
  name: 'without-lazy-imports',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : undefined));
    bundler.onEnd(({ metafile }) => {
      const imports = Object.values(metafile?.outputs ?? {}).flatMap((output) => output.imports);
      const lost = imports.filter(({ path }) => path !== './sweep-worker.js' && !isBuiltin(path));
      return { errors: lost.map(({ path }) => ({ text: `A job imports ${path} lazily, which a worker cannot.` })) };
    });
  },
};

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
    plugins: [withoutLazyImports],
  },
];

/** Bundles the library, the command, the worker and the browser's library with all their dependencies. Each `import()` becomes a chunk. */
export const bundles: Step = {
  name: 'bundles',
  inputs: SOURCES,
  outputs: ['dist/*.js', COMMAND, `${COMMAND_FOLDER}/*`, BROWSER_DECLARATIONS, NOTICES],
  async run() {
    const results = await Promise.all([
      ...BUNDLES.map((bundle) => build({ ...commonOptions(), ...bundle, write: false })),
      buildForBrowser(),
    ]);
    const exportsOf = (path: string): string[] =>
      results.flatMap(({ metafile }) => metafile?.outputs[path]?.exports ?? []);
    const outputs = results.flatMap(({ outputFiles }) => outputFiles);
    const chunks = new Map(
      outputs.map(({ path, text }) => [basename(path), deferSchemas(text.replace(/^#!.*\n/, ''))]),
    );
    const entries = BUNDLES.flatMap(({ entryPoints = {} }) => Object.keys(entryPoints)).map((name) => `${name}.js`);
    const except = (entry: string): string[] => entries.filter((name) => name !== entry);

    const files = await commandFiles(
      chunks,
      new Map(except('testing.js').map((name) => [name, exportsOf(`dist/${name}`)])),
    );
    for (const [name, code] of reachableFrom(except('cli.js'), chunks))
      files.set(`dist/${name}`, REQUIRE + toAscii(code));
    files.set(BROWSER, toAscii(chunks.get(basename(BROWSER)) ?? ''));
    files.set(BROWSER_DECLARATIONS, browserDeclarations(exportsOf(BROWSER)));
    const inputs = results
      .flatMap(({ metafile }) => Object.values(metafile?.outputs ?? {}))
      .flatMap((output) => Object.keys(output.inputs));
    replaceFiles(bundles.outputs, files.set(NOTICES, licenceNotices([...inputs, ...filesInPages()])));
    rehearseCommand();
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
  };
}
