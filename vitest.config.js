import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const { version } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

/** The files that start processes take longest, whatever their size. The unit tests then fill the gaps. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) =>
      moduleId.endsWith('/docs.test.ts') ? 0 : /packages\/\w+\/src\//.test(moduleId) ? 2 : 1;
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  define: { KDD_VERSION: JSON.stringify(version) },
  test: {
    include: ['packages/*/src/**/*.test.ts', 'test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // The library keeps no global state, and loading it once a process halves the time.
    isolate: false,
    // One more than there are cores, as some tests wait for a timeout.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongestFirst },
    execArgv: [
      // Every core is busy already, so collecting garbage on several only adds waiting.
      '--single-threaded-gc',
      '--min-semi-space-size=32',
      '--max-semi-space-size=32',
      // Most code runs too briefly here to repay the optimising compiler, so it waits longer. Later Nodes lack the flag.
      ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=2000000'] : []),
    ],
    // Node loads the built package as it is: transformed, it would load and run more slowly.
    server: { deps: { external: [/\/dist\//] } },
    // No test leaves the machine, and reading extra certificates would add 80 ms to each process that one starts.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // A guard against hangs, not a measure of speed: a loaded machine must pass too.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
