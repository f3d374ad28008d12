// npm run check:install -- [pack] [git]: installs kdd outside the checkout, locally and globally, and uses it.
// The git route installs the last commit, not the working tree.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createRandom } from '@kdd/core';

const ROOT = resolve('.');
const ROWS = 5000;
const NPM_FLAGS = ['--prefer-offline', '--no-audit', '--no-fund'];

const scratch = mkdtempSync(join(tmpdir(), 'kdd-install-'));
const documents = join(scratch, 'documents.libsvm');

/** What each route hands to `npm install`. */
const ROUTES: Readonly<Record<string, () => string>> = {
  pack: () => join(scratch, execute(ROOT, 'npm', 'pack', '--silent', '--pack-destination', scratch).stdout.trim()),
  git: () => `git+${pathToFileURL(ROOT).href}#${execute(ROOT, 'git', 'rev-parse', 'HEAD').stdout.trim()}`,
};

try {
  writeFileSync(documents, unstructuredDocuments());
  for (const route of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ROUTES)) {
    assert(Object.hasOwn(ROUTES, route), `The routes are ${Object.keys(ROUTES).join(' and ')}.`);
    const source = ROUTES[route]();
    checkLocal(source, join(scratch, `${route}-project`));
    console.log(`${route}, local: the command runs, and a program and a plugin type-check and run.`);
    checkGlobal(source, join(scratch, `${route}-prefix`));
    console.log(`${route}, global: the command runs, with a plugin too, and a new plugin passes its tests.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function checkLocal(source: string, project: string): void {
  cpSync('packages/tooling/consumer', project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
  execute(project, 'npm', 'install', source, ...NPM_FLAGS);
  checkCommand(join(project, 'node_modules/.bin/kdd'));
  execute(project, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'));
  execute(project, process.execPath, 'program.js');
  checkPlugin(join(project, 'node_modules/.bin/kdd'), join(project, 'plugin.js'));
}

function checkGlobal(source: string, prefix: string): void {
  mkdirSync(prefix);
  execute(scratch, 'npm', 'install', '--global', '--prefix', prefix, source, ...NPM_FLAGS);
  checkCommand(join(prefix, 'bin/kdd'));
  // With no kdd or zod in reach but those of the command.
  cpSync('examples/plugin', join(prefix, 'example'), { recursive: true });
  checkPlugin(join(prefix, 'bin/kdd'), join(prefix, 'example'));
  execute(prefix, join(prefix, 'bin/kdd'), 'new-plugin', 'fresh');
  execute(join(prefix, 'fresh'), 'npm', 'test');
}

function checkCommand(kdd: string): void {
  const task = ['-algorithm', 'clustering.kmeans.Ellipsoidal', '-k', '10', '-dbc.in', documents];
  const { stdout, stderr } = execute(scratch, kdd, ...task, '-threads', '2', '-verbose', '-format', 'json');
  const { results } = JSON.parse(stdout) as { results: { assignment: number[] }[] };
  assert.equal(results[0].assignment.length, ROWS);
  assert.equal(new Set(results[0].assignment).size, 10);
  assert.match(stderr, /A worker thread is running\./);
}

function checkPlugin(kdd: string, plugin: string): void {
  const task = ['-plugin', plugin, '-dbc.in', join(ROOT, 'examples/data/points.csv'), '-algorithm', 'MeanDistance'];
  assert.match(execute(scratch, kdd, ...task).stdout, /outlier\.MeanDistance/);
}

/** Without topics the search converges slowly, which leaves a worker time to start. */
function unstructuredDocuments(): string {
  const random = createRandom(1);
  const terms = (): number[] => random.sample(2000, 60).sort((a, b) => a - b);
  const line = (): string =>
    `0 ${terms()
      .map((term) => `${term + 1}:${1 + random.int(5)}`)
      .join(' ')}\n`;
  return Array.from({ length: ROWS }, line).join('');
}

function execute(cwd: string, program: string, ...args: readonly string[]): { stdout: string; stderr: string } {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env: usersEnvironment(),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}\n${error?.message ?? stdout + stderr}`);
  return { stdout, stderr };
}

/** Without what `npm run` adds, which would point at the checkout. Settings that say where packages come from stay. */
function usersEnvironment(): NodeJS.ProcessEnv {
  const added = /^npm_(package|lifecycle|command|config_(local_prefix|global_prefix|prefix|loglevel))/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name)));
  return { ...env, PATH: env.PATH?.replace(/[^:]*node_modules[^:]*:/g, '') };
}
