import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** Installs the dependencies unless all are there, so that any script works on a fresh clone. */
export function ensureInstalled() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const workspaces = readdirSync('packages').filter((name) => existsSync(`packages/${name}/package.json`));
  const wanted = [...Object.keys({ ...dependencies, ...devDependencies }), ...workspaces.map((name) => `@kdd/${name}`)];
  if (wanted.every((name) => existsSync(`node_modules/${name}/package.json`))) return;

  console.error('Installing the dependencies…');
  // The npm that runs this hands its settings down, and `npm install --global` or `npm pack --dry-run` may be that npm.
  const here = ['--global=false', '--location=project', '--prefix=.', '--install-links=false', '--dry-run=false'];
  const how = ['--include=dev', '--ignore-scripts', '--no-save', '--prefer-offline'];
  const output = ['--loglevel=error', '--no-audit', '--no-fund'];
  const { status } = spawnSync(['npm install', ...here, ...how, ...output].join(' '), {
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}
