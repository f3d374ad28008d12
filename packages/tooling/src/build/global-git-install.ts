import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

const NPM_CLONE = /[\\/]_cacache[\\/]tmp[\\/]git-clone[^\\/]*$/;

/**
 * Makes `npm install --global git+…` work. npm builds in a temporary clone, with a nested install that inherits --global
 * and so replaces the folder being installed by a link to that clone, which npm then deletes. This puts the folder back.
 */
export function repairGlobalGitInstall(): void {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: insideNestedInstall } = process.env;
  const clone = realpathSync(resolve('.'));
  if (prefix === undefined || insideNestedInstall || !NPM_CLONE.test(clone)) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/kdd');
  if (!existsSync(installed) || realpathSync(installed) !== clone) return;

  unlinkSync(installed);
  mkdirSync(installed);
  // npm had unpacked these into the replaced folder, and will not do so again.
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8')) as {
    packages: Record<string, { dev?: boolean; link?: boolean }>;
  };
  for (const [path, { dev, link }] of Object.entries(packages)) {
    if (path.startsWith('node_modules/') && !dev && !link && existsSync(path))
      cpSync(path, join(installed, path), { recursive: true });
  }
}
