import { join } from 'node:path';
import { expect, it } from 'vitest';
import {
  AGNES,
  AttributeWiseVarianceNormalization,
  builtIns,
  createDatabase,
  Ellipsoidal,
  FileBasedDatabaseConnection,
  isKddError,
  JsonWriter,
  KDDTask,
  KMeans,
  LengthNormalization,
  loadModel,
  LOF,
  MemoryConnection,
  MemoryStreamConnection,
  run,
  ShuffleObjectsFilter,
  SLINK,
} from '../dist/index.js';
import { kddJson, linkPackage, runProgram, scratchFolder } from './support/index.js';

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

it('gives the memory of finished runs back', () => {
  const cwd = scratchFolder({
    'program.mjs': `import { KMeans, run } from 'kdd';
      const data = { values: new Float64Array(2 ** 21).map((_, at) => at % 7), dimensions: 1024 };
      for (let i = 0; i < 40; i++) await run(KMeans({ k: 2, maxIterations: 1 }), data, { threads: 1 });
      console.log(process.memoryUsage.rss());`,
  });
  linkPackage(cwd);
  const { status, stdout } = runProgram(process.execPath, ['program.mjs'], { cwd });
  expect(status).toBe(0);
  // Each run copies the 16 MB of data.
  expect(Number(stdout)).toBeLessThan(40 * 2 ** 24);
});

it("leaves its caller's data as it was, and keeps no hold on it", async () => {
  const flat = { values: Float64Array.from(rows.flat()), dimensions: 4 };
  const objects = rows.map(([x, y], id) => ({ id, x, y }));
  const filters = [AttributeWiseVarianceNormalization(), LengthNormalization(), ShuffleObjectsFilter()];
  for (const data of [rows, rows.map((row) => Float64Array.from(row)), flat, objects]) {
    const before = structuredClone(data);
    const algorithms = [KMeans({ k: 3 }), Ellipsoidal({ k: 3, restarts: 1 }), LOF({ k: 3 })];
    await new KDDTask({ connection: MemoryConnection({ data, filters }), algorithms }).run();
    expect(data).toEqual(before);
  }
  const database = await createDatabase(flat);
  flat.values.fill(0);
  expect(database.get(1).toArray()).toEqual(rows[1]);
});

it('stops one of two tasks, and the other goes on', async () => {
  const controller = new AbortController();
  const task = new KDDTask({ connection: MemoryConnection({ data: rows }), algorithms: [SLINK(), LOF({ k: 5 })] });
  const onProgress = () => controller.abort('enough');
  const [stopped, finished] = await Promise.allSettled([
    task.run({ signal: controller.signal, onProgress }),
    task.run(),
  ]);
  expect(stopped).toMatchObject({ reason: { code: 'KDD_ABORTED', cause: 'enough' } });
  expect(finished).toMatchObject({ value: { results: (await task.run()).results } });
});

it('throws errors with stable codes', async () => {
  const folder = scratchFolder({ 'model.json': '{}' });
  const algorithms = [KMeans({ k: 2 })];
  const connection = MemoryConnection({ data: rows });
  const causes = {
    KDD_PARAMETER: () => KMeans({ k: 0 }),
    KDD_INPUT: () =>
      new KDDTask({ connection: FileBasedDatabaseConnection({ in: join(folder, 'none') }), algorithms }).run(),
    KDD_OUTPUT: () =>
      new KDDTask({ connection, algorithms, writers: [JsonWriter({ out: join(folder, 'model.json/a') })] }).run(),
    KDD_LIMIT: () => run(AGNES(), { values: new Float64Array(2e6).map((_, i) => i), dimensions: 1 }),
    KDD_STORAGE: () => loadModel(join(folder, 'model.json')),
    KDD_PLUGIN: () => new KDDTask({ connection, algorithms, plugins: [{ ...builtIns, name: 'twin' }] }),
    KDD_ABORTED: () => run(algorithms[0], rows, { signal: AbortSignal.abort() }),
  };
  for (const [code, cause] of Object.entries(causes)) {
    const error = await (async () => cause())().catch((thrown) => thrown);
    expect([isKddError(error), error.code]).toEqual([true, code]);
  }
});

it('neither prints nor exits on a failure, and leaves no listener or thread behind', () => {
  const cwd = scratchFolder({
    'program.mjs': `const state = () => JSON.stringify([process.eventNames(), process.exitCode]);
      const before = state();
      const { createDatabase, Ellipsoidal, run } = await import('kdd');
      const rows = ${JSON.stringify(rows)};
      const codes = [
        await run(Ellipsoidal({ k: 2 }), [[1, 2], [1]]).catch(({ code }) => code),
        await run(Ellipsoidal({ k: 9, restarts: 10_000 }), rows, { threads: 2, signal: AbortSignal.timeout(150) }).catch(({ code }) => code),
      ];
      const unclosed = await createDatabase(rows, { threads: 2 });
      await unclosed.bulkKnn(unclosed.ids(), 50);
      console.log(...codes, state() === before || state());`,
  });
  linkPackage(cwd);
  expect(runProgram(process.execPath, ['program.mjs'], { cwd })).toEqual({
    status: 0,
    stdout: 'KDD_INPUT KDD_ABORTED true\n',
    stderr: '',
  });
});
