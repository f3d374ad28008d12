// Runs one of the TypeScript scripts, which Node 20 cannot do itself: node packages/tooling/run.js SCRIPT [ARGUMENTS]
import { basename, resolve } from 'node:path';
import process from 'node:process';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const [script] = process.argv.splice(2, 1);
const outfile = resolve('.cache/scripts', `${basename(script, '.ts')}.js`);
await build({ entryPoints: [script], outfile, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
await import(pathToFileURL(outfile).href);
