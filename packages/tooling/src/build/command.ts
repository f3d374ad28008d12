import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { transform } from 'esbuild';
import { reachableFrom, type Chunks } from './chunks.js';
import { toScripts } from './scripts.js';

export const COMMAND = 'dist/cli.cjs';
export const COMMAND_FOLDER = 'dist/command';
const LOADER = 'packages/cli/src/loader.ts';

/**
 * The command's own copy of the chunks, in the form that the loader takes. Each entry also gets a small ES module,
 * so that threads and plugins reach this copy. `entries` gives the names that each exports.
 */
export async function commandFiles(
  chunks: Chunks,
  entries: ReadonlyMap<string, readonly string[]>,
): Promise<Map<string, string | Uint8Array>> {
  const files = new Map<string, string | Uint8Array>();
  const ofWorker = reachableFrom(['worker.js'], chunks, 'statically');
  for (const [name, script] of await toScripts(reachableFrom([...entries.keys()], chunks))) {
    const path = `${COMMAND_FOLDER}/${name.replace(/\.js$/, '')}`;
    files.set(`${path}.script`, script);
    if (ofWorker.has(name)) files.set(`${path}.bytecode`, bytecodeOf(script, `${path}.script`));
  }
  for (const [name, exported] of entries) {
    const binding = exported.length > 0 ? `export const { ${exported.join(', ')} } = ` : '';
    files.set(`${COMMAND_FOLDER}/${name}`, `import { load } from './loader.cjs';\n${binding}load('./${name}');\n`);
  }
  const loader = await transform(readFileSync(LOADER, 'utf8'), {
    loader: 'ts',
    target: 'node20',
    format: 'cjs',
    platform: 'node',
  });
  files.set(`${COMMAND_FOLDER}/loader.cjs`, loader.code);
  return files.set(COMMAND, "#!/usr/bin/env node\nrequire('./command/loader.cjs').load('./cli.js');\n");
}

/** Short runs that go through what most runs share: options, reading, queries, evaluation and writing. */
const REHEARSALS = [
  'news.csv -algorithm ellipsoidal -k 3',
  'points.csv -algorithm kmeans,dbscan,lof -kmeans.k 3 -dbscan.epsilon 1 -dbscan.minpts 3 -lof.k 5 -format json',
  'news.csv -dbc.parser SimpleTransactionParser -algorithm fpgrowth -minsupp 0.2 -format json',
];

const REHEARSE = `
import { writeFileSync } from 'node:fs';
import { load, scripts } from './${COMMAND_FOLDER}/loader.cjs';
process.on('exit', () => scripts.forEach((script, path) => writeFileSync(path, script.createCachedData())));
load('./cli.js');`;

/**
 * Stores the bytecode of the functions that some runs call. That of all functions would take longer to load than the
 * rest take to compile when they are needed. A rehearsal that fails costs only time.
 */
export function rehearseCommand(): void {
  for (const rehearsal of REHEARSALS) {
    const args = `kdd -dbc.in examples/data/${rehearsal}`.split(' ');
    spawnSync(process.execPath, ['--input-type=module', '--eval', REHEARSE, ...args], { stdio: 'ignore' });
  }
}

/** A worker is small, and is compiled whole. V8 otherwise compiles a function only when it is first called. */
function bytecodeOf(source: string, filename: string): Uint8Array {
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename });
  setFlagsFromString('--lazy');
  return script.createCachedData();
}
