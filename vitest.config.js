import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

const { version } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

export default defineConfig({
  define: { KDD_VERSION: JSON.stringify(version) },
  test: {
    include: ['packages/*/src/**/*.test.ts', 'test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // The library keeps no global state, and loading it once a process halves the time.
    isolate: false,
    // By default one core stays idle, which on two is half.
    maxWorkers: '100%',
    // No test leaves the machine, and reading extra certificates would add 80 ms to each process that one starts.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // A guard against hangs, not a measure of speed: a loaded machine must pass too.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
