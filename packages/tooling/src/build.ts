// Builds dist/. The declarations take longest, so they are made only when missing, unless --types or --no-types says.
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { bundles } from './build/bundles.js';
import { runUnlessCurrent } from './build/cache.js';
import { DECLARATIONS, declarations } from './build/declarations.js';
import { repairGlobalGitInstall } from './build/global-git-install.js';
import { kernels } from './build/kernels.js';
import { pages } from './build/pages.js';

const { values } = parseArgs({ options: { types: { type: 'boolean' } }, allowNegative: true });
const { types = !existsSync(DECLARATIONS) } = values;

try {
  await runUnlessCurrent(kernels);
  await runUnlessCurrent(pages);
  await runUnlessCurrent(bundles);
  if (types) await runUnlessCurrent(declarations);
  repairGlobalGitInstall();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
