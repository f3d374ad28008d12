import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Ellipsoidal, KDDTask, MemoryConnection, MemoryStreamConnection, run } from '../dist/index.js';
import { kdd, kddJson, linkPackage, ROOT, runProgram, scratchFolder } from './support/index.js';

const rows = Array.from({ length: 400 }, (_, i) => [1, 2, 3, 4].map((j) => Math.sin(i * j + 1)));

it('gives a program what the command gives', async () => {
  const cwd = scratchFolder({ 'in.csv': rows.join('\n') });
  const result = await run(Ellipsoidal({ k: 4 }), rows, { seed: 3 });
  expect(JSON.parse(JSON.stringify(result))).toEqual(
    kddJson('-in in.csv -algorithm ellipsoidal -k 4 -seed 3', { cwd }).results[0],
  );
});

it('runs two tasks at once, each with its own seed and warnings', async () => {
  const task = (data, seed) =>
    new KDDTask({ connection: MemoryConnection({ data }), algorithms: [Ellipsoidal({ k: 9, restarts: 1 })], seed });
  const [first, second] = [task(rows, 1), task([...rows, [0, 0, 0, 0]], 2)];
  const together = await Promise.all([first.run(), second.run()]);
  expect(together.map(({ results }) => results)).toEqual([(await first.run()).results, (await second.run()).results]);
  expect(together.map(({ warnings }) => warnings.length)).toEqual([0, 1]);
});

it('reports progress, and stops when told to', async () => {
  const controller = new AbortController();
  const running = run(Ellipsoidal({ k: 9, restarts: 10_000 }), rows, {
    signal: controller.signal,
    onProgress: ({ done }) => done > 2 && controller.abort(),
  });
  await expect(running).rejects.toMatchObject({ code: 'KDD_ABORTED' });
});

it('asks for a batch only when it has finished the one before', async () => {
  const events = [];
  function* batches() {
    for (const name of ['a', 'b']) {
      events.push(name);
      yield [...rows, [0, 0, 0, 0]];
    }
  }
  const task = new KDDTask({
    connection: MemoryStreamConnection({ batches: batches() }),
    algorithms: [Ellipsoidal({ k: 2 })],
  });
  const report = await task.run({ logger: { warn: () => events.push('clustering') } });
  expect(events).toEqual(['a', 'clustering', 'b', 'clustering']);
  expect(report.batches.map(({ relation }) => relation)).toEqual([undefined, undefined]);
});

it('prints nothing, and lets the process end by itself', () => {
  const cwd = scratchFolder({
    'program.mjs': `import { Ellipsoidal, run } from 'kdd';
      await run(Ellipsoidal({ k: 9, restarts: 300 }), ${JSON.stringify([...rows, [0, 0, 0, 0]])}, { threads: 2 });`,
  });
  linkPackage(cwd);
  expect(runProgram(process.execPath, ['program.mjs'], { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
});

const PLUGIN = `import { anyVectors, defineAlgorithm, definePlugin, option, outlierScores } from 'kdd';
  import * as z from 'zod';
  const Column = defineAlgorithm({
    name: 'outlier.Column', summary: 'Scores by one feature.', input: anyVectors,
    options: { feature: option('column.feature', z.int().default(0), 'Which one.') },
    run: ({ feature }, { relation }) => outlierScores(relation, (id) => relation.get(id).get(feature)),
  });
  export default definePlugin({ name: 'column', components: [Column] });`;

it.each(['plugin.mjs', './folder', 'installed'])('loads the plugin %s, which has no kdd of its own', (specifier) => {
  const manifest = JSON.stringify({ exports: { '.': { import: './main.mjs' } } });
  const cwd = scratchFolder({
    'in.csv': '1,5\n2,7\n',
    'plugin.mjs': PLUGIN,
    'folder/main.mjs': PLUGIN,
    'folder/package.json': manifest,
    'node_modules/installed/main.mjs': PLUGIN,
    'node_modules/installed/package.json': manifest,
  });
  expect(kddJson(`-plugin ${specifier} -in in.csv -algorithm column -feature 1`, { cwd }).results[0].scores).toEqual([
    5, 7,
  ]);
});

it('names a plugin that cannot be loaded', () => {
  const cwd = scratchFolder({ 'broken.mjs': 'throw new Error("no luck")' });
  expect(kdd('list -plugin broken.mjs', { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/broken\.mjs.*no luck/),
  });
  expect(kdd(['list', '-plugin', join(ROOT, 'nowhere')]).stderr).toContain('nowhere is neither');
});
