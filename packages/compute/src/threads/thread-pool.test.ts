import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createRunContext, sharedInt32 } from '@kdd/core';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { ThreadPool } from './thread-pool.js';

const folder = mkdtempSync(join(tmpdir(), 'kdd-pool-'));
const workerFile = pathToFileURL(join(folder, 'worker.mjs'));

const WORKER = `
  import { KddError } from '@kdd/core';
  import { serveJobs } from './serve-jobs.js';
  serveJobs([{ name: 'square', prepare: ({ joined, mode }) => (input) => {
    Atomics.store(joined, 0, 1);
    if (mode === 'throw') throw new KddError('KDD_INPUT', 'Bad row.', { remedy: 'Mend it.' });
    while (mode === 'spin');
    return { square: input * input, by: 'worker' };
  } }]);`;

beforeAll(async () => {
  const resolveDir = fileURLToPath(new URL('.', import.meta.url));
  await build({
    stdin: { contents: WORKER, resolveDir },
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile: fileURLToPath(workerFile),
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

/** On the calling thread it holds its first input until a worker has joined, or for a while if none can. */
const square = {
  name: 'square',
  prepare:
    ({ joined, patience = Infinity }, { checkpoint }) =>
    async (input) => {
      for (const end = performance.now() + patience; Atomics.load(joined, 0) === 0 && performance.now() < end;)
        await checkpoint();
      return { square: input * input, by: 'caller' };
    },
};

function squares(shared, { signal, file = workerFile } = {}) {
  const executor = new ThreadPool({ threads: 3, workerFile: file });
  onTestFinished(() => executor.close());
  return createRunContext({ executor, signal }).parallel('Squaring', square, {
    shared: { joined: sharedInt32(1), ...shared },
    inputs: [1, 2, 3, 4],
  });
}

it('shares the inputs among threads and keeps their order', async () => {
  const outputs = await squares({});
  expect(outputs.map((output) => output.square)).toEqual([1, 4, 9, 16]);
  expect(new Set(outputs.map((output) => output.by))).toEqual(new Set(['caller', 'worker']));
});

it("passes on a worker's error with its code", async () => {
  await expect(squares({ mode: 'throw' })).rejects.toMatchObject({ code: 'KDD_INPUT', message: 'Bad row. Mend it.' });
});

it('aborts while a worker never pauses', async () => {
  await expect(squares({ mode: 'spin' }, { signal: AbortSignal.timeout(300) })).rejects.toMatchObject({
    code: 'KDD_ABORTED',
  });
});

it.each([
  ['the data cannot be cloned', { patience: 120, distance: () => 0 }, {}],
  ['no worker starts', { patience: 140 }, { file: pathToFileURL(join(folder, 'missing.mjs')) }],
])('does all the work itself when %s', async (_, shared, settings) => {
  expect(await squares(shared, settings)).toEqual([1, 4, 9, 16].map((value) => ({ square: value, by: 'caller' })));
});
