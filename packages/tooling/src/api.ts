// Keeps the report on the public API, so that each change to it shows in a diff.
import { readFileSync } from 'node:fs';
import { API_PROBLEMS, FRESH_REPORT } from './build/declarations.js';
import { refreshOrCheck } from './committed-file.js';

refreshOrCheck('packages/kdd/kdd.api.md', readFileSync(FRESH_REPORT, 'utf8'), 'api');

const problems = readFileSync(API_PROBLEMS, 'utf8');
if (problems) {
  console.error(
    `${problems}A type that an export mentions must be exported in packages/kdd/src/api/, or the member that mentions it be marked @internal.`,
  );
  process.exitCode = 1;
}
