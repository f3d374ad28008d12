import { appendFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import * as library from '../dist/index.js';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { CLI, linkPackage, ROOT, scratchFolder } from './support/index.js';
import { hasRedis, PASSWORD, Running, startRedis } from './support/redis.js';
import { assignmentIn, shardFiles } from './support/shards.js';

const { BullMQExecutor, Ellipsoidal, FileBasedDatabaseConnection, FirstK, KDDTask, KMeans, sweep } = library;

if (!hasRedis)
  process.stderr.write('\nSKIPPED: the tests of distributed runs need redis-server, which is not installed.\n');

/** A filter that changes nothing. The first worker to meet shard 2 while a file "trap" exists sends itself the signal in it. */
const TRAP = `import { existsSync, readFileSync, renameSync } from 'node:fs';
  import { defineFilter, definePlugin } from 'kdd';
  export const Trap = defineFilter({ name: 'Trap', summary: 'Stops a worker.', apply(_options, { bundle }) {
    if (bundle.source.name.endsWith('2.csv') && existsSync('trap')) {
      renameSync('trap', 'sprung');
      process.kill(process.pid, readFileSync('sprung', 'utf8'));
    }
    return bundle;
  } });
  export default definePlugin({ name: 'trap', components: [Trap] });`;

const PATIENCE = { timeout: 90_000, interval: 20 };

describe.skipIf(!hasRedis)('with Redis and workers', () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let data: string;
  const started: Running[] = [];
  const workers: Running[] = [];

  const command = (args: string, cli = CLI): Running => {
    started.push(new Running(process.execPath, [cli, ...args.split(' ')], data));
    return started[started.length - 1];
  };
  /** Each Redis database is a cluster of its own. 0 has the two workers that most tests share. */
  const startWorker = (db: number, more = '', cli = CLI): Promise<Running> =>
    command(`worker -redis ${redis.url}/${db} -verbose${more}`, cli).says('is ready');
  const remote = (db = 0, timeout = 90): any => BullMQExecutor({ redis: `${redis.url}/${db}`, timeout });
  const inMemory = (path: string): any => FileBasedDatabaseConnection({ in: join(data, path) });
  const shards = (path: string, more: object = {}): any =>
    library.ShardedDatabaseConnection({ in: join(data, path), assignments: join(data, 'out'), ...more });
  const lloyd = [KMeans({ k: 6, initialization: FirstK(), maxIterations: 5 })];
  const run = (task: any, options?: any): Promise<any> =>
    new KDDTask({ threads: 1, algorithms: lloyd, ...task }).run(options);
  const jobsRun = (): number => workers.flatMap(({ stderr }) => stderr.match(/^Running/gm) ?? []).length;

  function client(db = 0): Redis {
    const connection = new Redis(`${redis.url}/${db}`);
    onTestFinished(() => connection.disconnect());
    return connection;
  }

  async function expectCleanRedis(db = 0): Promise<void> {
    const connection = client(db);
    const ofRuns = async (): Promise<string[]> => (await connection.keys('*')).filter((key) => /[\da-f]{8}-/.test(key));
    await vi.waitFor(async () => expect(await ofRuns()).toEqual([]), PATIENCE);
  }

  async function expectSameAsLocal(task: any, executor = remote()): Promise<void> {
    const outcome = async (more: object): Promise<unknown> => {
      const { results, warnings, notes } = await run({ ...task, ...more });
      const written = results[0].shards && assignmentIn(join(data, 'out'));
      return JSON.stringify({ results, warnings, notes, written }, null, 1);
    };
    expect(await outcome({ executor })).toEqual(await outcome({}));
  }

  beforeAll(async () => {
    data = realpathSync(mkdtempSync(join(tmpdir(), 'kdd-test-')));
    for (const [name, content] of Object.entries({ ...shardFiles(), 'trap.mjs': TRAP })) {
      mkdirSync(dirname(join(data, name)), { recursive: true });
      writeFileSync(join(data, name), content);
    }
    linkPackage(data);
    redis = await startRedis();
    // Commands load this plugin unasked, and workers must not.
    writeFileSync(join(data, 'package.json'), JSON.stringify({ kdd: { plugins: ['./trap.mjs'] } }));
    workers.push(...(await Promise.all([0, 0].map((db) => startWorker(db, ' -timeout 90')))));
  });

  afterAll(async () => {
    await Promise.all([...started, redis.server].map((each) => each.stop()));
    rmSync(data, { recursive: true, force: true });
  });

  test('a sweep gives the local results, and a worker loads its data once', async () => {
    const algorithms = [
      ...sweep({ k: [2, 3, 4] }, ({ k }) => KMeans({ k, restarts: 2 })),
      ...sweep({ k: [5, 9] }, ({ k }) => library.LOF({ k })),
    ];
    await expectSameAsLocal({ connection: inMemory('points/*.csv'), algorithms });
    await vi.waitFor(() => expect(jobsRun()).toBe(5), PATIENCE);
    for (const { stderr } of workers) expect(stderr.match(/^Loaded/gm)?.length ?? 0).toBeLessThanOrEqual(1);
    await expectCleanRedis();
  });

  test.each([
    ['k-means', KMeans({ k: 5, restarts: 4 }), 2 + 4],
    ['Spherical', library.SphericalKMeans({ k: 5, restarts: 4 }), 2 + 4],
    ['Ellipsoidal with the gap procedure', Ellipsoidal({ k: 4, s: 'auto', restarts: 5 }), 3 + 6 + 5],
  ])('the restarts of %s are jobs', async (_name, algorithm, jobs) => {
    const before = jobsRun();
    await expectSameAsLocal({ connection: inMemory('docs/*.csv'), algorithms: [algorithm] });
    await vi.waitFor(() => expect(jobsRun() - before).toBe(jobs), PATIENCE);
  });

  test('shards give the local result to the last bit, and no document passes through Redis', async () => {
    const monitor = await client().monitor();
    onTestFinished(() => monitor.disconnect());
    let traffic = '';
    monitor.on('monitor', (_time, args: string[]) => (traffic += args.join(' ')));
    await expectSameAsLocal({ connection: shards('docs', { sampleRows: 30 }), algorithms: [Ellipsoidal({ k: 3 })] });
    await expectSameAsLocal({ connection: shards('points') });
    expect(traffic).toContain('shards.label');
    expect(traffic).not.toMatch(/d\d-\d\d,|ark \w+ark|topic\d/);
    expect(readdirSync(join(data, 'out'))).not.toContain('.kdd-work');
    await expectCleanRedis();
  });

  test('a worker that is killed, stopped or frozen in a job changes nothing, and a late reply counts once', async () => {
    const [plugin, args] = [
      ' -plugin trap.mjs',
      '-dbc sharded -in points -filter Trap -assignments out -format json -quiet',
    ];
    const line = `${args} -algorithm kmeans -k 6 -init FirstK -maxiter 5${plugin}`;
    const resultOf = async (running: Running): Promise<unknown> => {
      expect([await running.ended, running.stderr]).toEqual([0, '']);
      return JSON.parse(running.stdout).results;
    };
    const crew = await Promise.all([1, 2, 3].map(() => startWorker(1, `${plugin} -timeout 2`)));
    const expected = await resultOf(command(line));
    const withTrap = (signal: string): Running => {
      writeFileSync(join(data, 'trap'), signal);
      return command(`${line} -executor bullmq -redis ${redis.url}/1 -timeout 90`);
    };
    const runs = (): number => crew.flatMap(({ stderr }) => stderr.match(/^Running shards.read 2\./gm) ?? []).length;

    const frozen = withTrap('SIGSTOP');
    // Shard 2 is read for its features, then by the frozen worker, and then by another.
    await vi.waitFor(() => expect(existsSync(join(data, 'sprung'))).toBe(true), PATIENCE);
    await vi.waitFor(() => expect(runs()).toBeGreaterThanOrEqual(3), PATIENCE);
    // On a slow machine, the worker may not have frozen yet.
    const thaw = setInterval(() => crew.forEach((worker) => worker.signal('SIGCONT')), 20);
    onTestFinished(() => clearInterval(thaw));
    expect(await resultOf(frozen)).toEqual(expected);
    for (const signal of ['SIGKILL', 'SIGTERM']) {
      expect(await resultOf(withTrap(signal))).toEqual(expected);
      expect(existsSync(join(data, 'trap'))).toBe(false);
    }
    await expectCleanRedis(1);
    await Promise.all(crew.map((worker) => worker.stop()));
  }, 240_000);

  test('a killed coordinator resumes', async () => {
    const program = `import * as kdd from 'kdd';
      await new kdd.KDDTask({
        connection: kdd.ShardedDatabaseConnection({ in: 'points', assignments: 'out' }),
        algorithms: [kdd.KMeans({ k: 6, initialization: kdd.FirstK(), maxIterations: 5 })],
        executor: kdd.BullMQExecutor({ redis: process.argv[2] }),
      }).run({ onProgress: ({ phase }) => phase === 'Round 3' && process.kill(process.pid, 'SIGKILL') });`;
    writeFileSync(join(data, 'killed.mjs'), program);
    await command(redis.url, 'killed.mjs').ended;
    const resumed = await run({ connection: shards('points'), executor: remote() });
    expect(resumed.notes).toContain('Resumed an interrupted run after round 2.');
    expect(resumed.results).toEqual((await run({ connection: shards('points') })).results);
  });

  test('a shard or file that changed or is malformed is named', async () => {
    cpSync(join(data, 'points'), join(data, 'changing'), { recursive: true });
    const change = (line: string): void => appendFileSync(join(data, 'changing/3.csv'), line);
    const onProgress = ({ phase }: any): unknown => phase === 'Round 3' && change('1,2,3\n');
    const task = { connection: shards('changing'), executor: remote() };
    await expect(run(task, { onProgress })).rejects.toThrow('3.csv: The shard changed');
    const afterReading = { note: (): void => appendFileSync(join(data, 'changing/d.csv'), 'new,topic0,starbark\n') };
    cpSync(join(data, 'docs/0.csv'), join(data, 'changing/d.csv'));
    await expect(run({ ...task, connection: inMemory('changing/d.csv') }, { logger: afterReading })).rejects.toThrow(
      'the data changed',
    );
    change('1,2,oops\n');
    await expect(run({ ...task, connection: shards('changing/[0-4].csv') })).rejects.toThrow(/3\.csv, line \d+.*oops/);
  });

  test('without a worker, a run ends with a message; cancelled, it withdraws its jobs', async () => {
    const task = { connection: shards('points') };
    await expect(run({ ...task, executor: remote(2, 2) })).rejects.toThrow('No worker has been connected');
    const controller = new AbortController();
    const waiting = run({ ...task, executor: remote(2) }, { signal: controller.signal });
    const connection = client(2);
    await vi.waitFor(async () => expect(await connection.llen('kdd:jobs:wait')).toBeGreaterThan(0), PATIENCE);
    controller.abort();
    await expect(waiting).rejects.toMatchObject({ code: 'KDD_ABORTED' });
    await expectCleanRedis(2);
    expect(existsSync(join(data, 'out/.kdd-work'))).toBe(false);
  });

  test('a worker with a short timeout does not hide one with a long timeout', async () => {
    const connection = client(4);
    await connection.set('kdd:alive', 'another worker', 'EX', 3600);
    const worker = await startWorker(4);
    await run({ connection: inMemory('points/0.csv'), executor: remote(4) });
    expect(await connection.ttl('kdd:alive')).toBeGreaterThan(3000);
    await worker.stop();
  });

  test('a Redis that hangs, dies or is not there gives a message, and the work is kept', async () => {
    const own = await startRedis();
    started.push(own.server);
    await command(`worker -redis ${own.url}`).says('is ready');
    const task = (timeout: number): object => ({
      connection: shards('points'),
      executor: BullMQExecutor({ redis: own.url, timeout }),
    });
    const message = `Redis at 127.0.0.1:${own.port} cannot be used`;
    own.server.signal('SIGSTOP');
    await expect(run(task(0.3))).rejects.toThrow(`${message}: no answer`);
    own.server.signal('SIGCONT');
    const onProgress = ({ phase }: any): unknown => phase === 'Round 3' && own.server.signal('SIGKILL');
    await expect(run(task(30), { onProgress })).rejects.toThrow(message);
    await expect(run(task(30))).rejects.toThrow(message);
    expect((await run({ connection: shards('points') })).notes).toContain('Resumed an interrupted run after round 2.');
  });

  test('a worker with another version of kdd is reported', async () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const built = readdirSync(dirname(CLI), { recursive: true, encoding: 'utf8' }).filter((name) =>
      /\.(c?js|script)$/.test(name),
    );
    const altered = (file: string): string =>
      readFileSync(join(dirname(CLI), file), 'utf8').replaceAll(`"${version}"`, '"0.0.1"');
    const other = scratchFolder({
      'package.json': '{ "type": "module" }',
      ...Object.fromEntries(built.map((file) => [file, altered(file)])),
    });
    await startWorker(3, '', join(other, 'cli.cjs'));
    await expect(run({ connection: inMemory('points/0.csv'), executor: remote(3) })).rejects.toThrow(
      `has kdd 0.0.1, but the job is from kdd ${version}`,
    );
    await expectCleanRedis(3);
  });

  test('a worker keeps to its data folder and its own plugins', async () => {
    const outside = scratchFolder(shardFiles());
    symlinkSync(outside, join(data, 'link'));
    mkdirSync(join(data, 'texts'));
    writeFileSync(join(data, 'texts/a.txt'), 'apples and pears');
    writeFileSync(join(outside, 'b.txt'), 'stars and planets');
    symlinkSync(join(outside, 'b.txt'), join(data, 'texts/b.txt'));
    for (const connection of [
      FileBasedDatabaseConnection({ in: join(outside, 'points/0.csv') }),
      inMemory('link/points/0.csv'),
      inMemory('texts'),
      shards('link/points'),
      shards('points', { assignments: join(data, 'link/new/out') }),
    ]) {
      await expect(run({ connection, executor: remote() })).rejects.toThrow("outside the worker's data folder");
    }
    expect(readdirSync(outside).sort()).toEqual(['b.txt', 'docs', 'points']);
    const database = library.StaticArrayDatabase({
      indexes: [library.RStarTreeFactory({ file: join(data, 'a.idx') })],
    });
    const connection = inMemory('points/0.csv');
    await expect(run({ connection, database, executor: remote() })).rejects.toThrow('An index file serves one process');
    const withPlugin = command(
      `-in points/0.csv -plugin trap.mjs -filter Trap -algorithm kmeans -k 2 -executor bullmq -redis ${redis.url}`,
    );
    expect([await withPlugin.ended, withPlugin.stderr]).toEqual([
      1,
      expect.stringContaining('Trap is not available. Start every worker with'),
    ]);
  });

  test('a job that is not valid is refused, and the worker goes on', async () => {
    const queue = new Queue('jobs', { connection: client(), prefix: 'kdd' });
    onTestFinished(() => queue.close());
    await queue.addBulk(['shards.sum', 'unknown'].map((name) => ({ name, data: { input: 1 } })));
    await vi.waitFor(async () => expect(await queue.getFailedCount()).toBe(2), PATIENCE);
    for (const job of await queue.getFailed())
      expect(job.failedReason).toContain('is not a job of kdd, or its data is malformed');
    await expectSameAsLocal({ connection: inMemory('points/0.csv') });
  });

  test('the password shows nowhere', async () => {
    const line = '-in points/0.csv -algorithm kmeans -k 2 -verbose';
    const runs = [
      command(`${line} -executor bullmq -redis ${redis.url} -format json -out report.html`),
      command(`${line} -executor bullmq -redis ${redis.url.replace('@', 'x@')}`),
      command(`${line} -executor bullmq -redis ${redis.url.replace('redis://', '')}`),
      command(`${line} -redis ${redis.url}`),
    ];
    expect(await Promise.all(runs.map(({ ended }) => ended))).toEqual([0, 1, 2, 2]);
    expect(runs[1].stderr).toContain('Check the password.');
    expect(JSON.parse(runs[0].stdout).settings.redis).toBe(`redis://***@127.0.0.1:${redis.port}`);
    const shown = [
      ...started.map(({ stdout, stderr }) => stdout + stderr),
      readFileSync(join(data, 'report.html'), 'utf8'),
    ];
    expect(shown.filter((text) => text.includes(PASSWORD.slice(2)))).toEqual([]);
  });
});
