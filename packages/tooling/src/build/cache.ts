import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { globSync } from 'tinyglobby';

/** A part of the build, with the glob patterns of what it reads and writes. */
export interface Step {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  run(): Promise<void>;
}

const TOOLCHAIN = ['package.json', 'package-lock.json', 'packages/tooling/src/build/*.ts'];

/** What the published package is made from. */
export const SOURCES = [
  'tsconfig.json',
  'packages/*/package.json',
  'packages/*/src/**',
  '!packages/{bench,tooling}/**',
];

/** Runs a step unless its inputs and outputs are, byte for byte, as its last run left them. */
export async function runUnlessCurrent(step: Step): Promise<void> {
  const stampFile = `.cache/stamps/${step.name}`;
  const inputs = fingerprint(TOOLCHAIN) + fingerprint([...step.inputs, '!**/*.test.ts']);
  const stamp = (): string => inputs + fingerprint(step.outputs);
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp()) return;

  const started = performance.now();
  rmSync(stampFile, { force: true });
  await step.run();
  writeWithFolders(stampFile, stamp());
  // Standard output belongs to whatever follows the build: `npm pack --json`, `npx kdd`.
  console.error(`Built the ${step.name} in ${((performance.now() - started) / 1000).toFixed(1)} s.`);
}

/** Makes the files that match `patterns` exactly the given ones. */
export function replaceFiles(patterns: readonly string[], files: ReadonlyMap<string, string | Uint8Array>): void {
  for (const stale of globSync(patterns)) rmSync(stale);
  for (const [path, contents] of files) writeWithFolders(path, contents);
}

function writeWithFolders(path: string, contents: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents, { mode: typeof contents === 'string' && contents.startsWith('#!') ? 0o755 : 0o644 });
}

function fingerprint(patterns: readonly string[]): string {
  const hash = createHash('sha256');
  for (const file of globSync(patterns).sort()) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}
