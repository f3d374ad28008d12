// Runs one of the TypeScript scripts, which Node 20 cannot do itself: node packages/tooling/run.js SCRIPT [ARGUMENTS]
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureInstalled } from './install.js';

ensureInstalled();
const { build } = await import('esbuild');

const [script] = process.argv.splice(2, 1);
const outfile = resolve('.cache/scripts', `${basename(script, '.ts')}.js`);
const onlyWorkspacesBundled = {
  name: 'only-workspaces-bundled',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
      kind === 'entry-point' || path.startsWith('@kdd/') ? undefined : { external: true },
    ),
};
await build({
  entryPoints: [script],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  define: { KDD_VERSION: JSON.stringify(process.env.npm_package_version ?? '') },
  plugins: [onlyWorkspacesBundled],
});
await import(pathToFileURL(outfile).href);
