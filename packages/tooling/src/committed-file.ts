import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Refreshes a generated file that is kept in the repository. With --check, fails if it is stale instead. */
export function refreshOrCheck(path: string, contents: string, script: string): void {
  if (existsSync(path) && readFileSync(path, 'utf8').replaceAll('\r\n', '\n') === contents) {
    console.log(`${path} is current.`);
  } else if (process.argv.includes('--check')) {
    spawnSync('diff', ['-uN', path, '-'], { input: contents, stdio: ['pipe', 'inherit', 'ignore'] });
    console.error(`${path} is stale. Run "npm run ${script}", review the change and commit it.`);
    process.exitCode = 1;
  } else {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
    console.log(`Wrote ${path}.`);
  }
}
