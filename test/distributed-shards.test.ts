import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import * as library from '../dist/index.js';
import { describe, expect, test } from 'vitest';
import { kdd, kddJson, linkPackage, ROOT, runProgram, scratchFolder } from './support/index.js';
import { assignmentIn, shardFiles } from './support/shards.js';

const { Ellipsoidal, FileBasedDatabaseConnection, FirstK, KDDTask, KMeans, ShardedDatabaseConnection } = library;
const { InverseDocumentFrequencyNormalization: Idf, SphericalKMeans, TermVectors } = library;

const initialization = FirstK();

async function sharded(
  folder: string,
  algorithm: any,
  { reading = { in: 'points' }, run, ...task }: any = {},
): Promise<any> {
  const paths = { in: join(folder, reading.in), assignments: join(folder, 'out') };
  const connection = ShardedDatabaseConnection({ ...reading, ...paths });
  return new KDDTask({ connection, algorithms: [algorithm], threads: 1, ...task }).run(run);
}

/** Does something when the third round begins. */
const inRound3 = (act: () => void): any => ({ onProgress: ({ phase }: any) => phase === 'Round 3' && act() });

describe('sharded runs', () => {
  test.each([
    ['k-means', KMeans({ k: 6, initialization }), { in: 'points' }],
    ['k-means to a limit', KMeans({ k: 6, initialization, maxIterations: 3 }), { in: 'points' }],
    [
      'k-means on counts',
      KMeans({ k: 3, initialization }),
      { in: 'docs', text: TermVectors({ weighting: 'logtfidf' }) },
    ],
    [
      'Spherical',
      SphericalKMeans({ k: 4, initialization }),
      { in: 'docs', text: TermVectors({ stem: true, minDf: 32 }) },
    ],
    ['Spherical after IDF', SphericalKMeans({ k: 4, initialization }), { in: 'docs', filters: [Idf()] }],
    ['alternating', Ellipsoidal({ k: 3, s: 0.1, update: 'alternating', initialization }), { in: 'docs' }],
    ['-s auto', Ellipsoidal({ k: 3, s: 'auto', restarts: 1 }), { in: 'docs' }],
    ['Ellipsoidal', Ellipsoidal({ k: 3, s: 0.1, restarts: 3 }), { in: 'docs' }],
  ])('%s gives the clusters that it gives in memory', async (_name, algorithm, reading) => {
    const folder = scratchFolder(shardFiles());
    const connection = FileBasedDatabaseConnection({ ...reading, in: join(folder, reading.in, '*.csv') });
    const whole = await new KDDTask({ connection, algorithms: [algorithm], threads: 1 }).run();
    const report = await sharded(folder, algorithm, { reading });
    const [expected, found] = [whole.results[0], report.results[0]];
    expect(report.batches[0].featureNames).toEqual(whole.batches[0].featureNames);
    expect(assignmentIn(join(folder, 'out'))).toEqual(expected.assignment);
    // The shards' rows are scaled to length 1 a second time in the sample, which changes their last bits.
    expect(found.gap).toEqual((expected as any).gap?.map(({ s, gap }: any) => ({ s, gap: expect.closeTo(gap, 12) })));
    expect(found.objective).toBeCloseTo(expected.objective, 6);
    expect(found.clusters.map(({ size }: any) => size)).toEqual(expected.clusters.map(({ size }) => size));
  });

  test("from a sample, Ellipsoidal ends where each cluster gives the p-norm of its rows' sum", async () => {
    const folder = scratchFolder(shardFiles());
    const reading = { in: 'points', sampleRows: 20 };
    const { results } = await sharded(folder, Ellipsoidal({ k: 3, s: 0.25, restarts: 2, normalize: false }), {
      reading,
    });
    const rows = [0, 1, 2, 3, 4].flatMap((n) => shardFiles()[`points/${n}.csv`].trim().split('\n').slice(1));
    const sums = [0, 1, 2].map(() => [0, 0, 0]);
    assignmentIn(join(folder, 'out')).forEach((cluster, row) =>
      rows[row].split(',').forEach((value, feature) => (sums[cluster ?? NaN][feature] += Number(value))),
    );
    const norms = sums.map((sum) => sum.reduce((total, value) => total + value ** 4, 0) ** 0.25);
    expect(results[0].iterations).toBeGreaterThan(2);
    expect(results[0].objective).toBeCloseTo(norms[0] + norms[1] + norms[2], 8);
  });

  test('the command gives one result on any number of threads, and a model that labels the rows alike', () => {
    const cwd = scratchFolder(shardFiles());
    const args = '-dbc sharded -in docs -assignments out -samplerows 40 -algorithm ellipsoidal -k 3 -model.out m.json';
    expect(kddJson(`${args} -threads 3`, { cwd }).results).toEqual(kddJson(`${args} -threads 1`, { cwd }).results);
    expect(readFileSync(join(cwd, 'out/2.csv.clusters.csv'), 'utf8')).toMatch(
      /^row,id,class,cluster\n[^]*\n6,d2-5,topic2,\n/,
    );
    const { assignment } = kddJson('predict -model m.json -in docs/*.csv', { cwd }).results[0];
    expect(assignment).toEqual(assignmentIn(join(cwd, 'out')));
  });

  test('a killed run resumes after its last finished round, but only with its own options and shards', async () => {
    const program = `import * as kdd from 'kdd';
      const connection = kdd.ShardedDatabaseConnection({ in: 'points', assignments: 'out' });
      await new kdd.KDDTask({ connection, algorithms: [kdd.KMeans({ k: 6, initialization: kdd.FirstK() })] })
        .run({ onProgress: ({ phase }) => phase === 'Round 3' && process.kill(process.pid, 'SIGKILL') });`;
    const folder = scratchFolder({ ...shardFiles(), 'killed.mjs': program });
    linkPackage(folder);
    runProgram(process.execPath, ['killed.mjs'], { cwd: folder });
    const algorithm = KMeans({ k: 6, initialization });
    await expect(sharded(folder, KMeans({ k: 5, initialization }))).rejects.toThrow('unfinished run with -kmeans.k 6');
    const fewer = { reading: { in: 'points/[0-3].csv' } };
    await expect(sharded(folder, algorithm, fewer)).rejects.toThrow('4.csv was changed, added or removed');

    const phases = new Set<string>();
    const resumed = await sharded(folder, algorithm, { run: { onProgress: ({ phase }: any) => phases.add(phase) } });
    expect([...phases][0]).toBe('Round 3');
    expect(resumed.notes).toContain('Resumed an interrupted run after round 2.');
    expect(resumed.results).toEqual((await sharded(folder, algorithm)).results);
  });

  test('a second run in the same folder is refused, and the first goes on', async () => {
    const folder = scratchFolder(shardFiles());
    const algorithm = KMeans({ k: 6, initialization });
    const args = '-dbc sharded -in points -assignments out -algorithm kmeans -k 6 -init FirstK';
    let second: ReturnType<typeof kdd> | undefined;
    const first = await sharded(folder, algorithm, { run: inRound3(() => (second ??= kdd(args, { cwd: folder }))) });
    expect(second?.stderr).toContain(`Another run, of process ${process.pid}, is using out.`);
    expect(first.results).toEqual((await sharded(folder, algorithm)).results);
    expect(readdirSync(join(folder, 'out')).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  test('the claim of a run on another machine holds until it lapses', async () => {
    const claim = 'out/.kdd-work.lock/write.1.1.elsewhere.a';
    const folder = scratchFolder({ ...shardFiles(), [claim]: '' });
    const algorithm = KMeans({ k: 2, initialization });
    await expect(sharded(folder, algorithm)).rejects.toThrow('process 1 on another machine');
    utimesSync(join(folder, claim), 1e9, 1e9);
    await sharded(folder, algorithm);
    expect(existsSync(join(folder, 'out/.kdd-work.lock'))).toBe(false);
  });

  test('the work is kept if a shard was only out of reach, or an output cannot be written', async () => {
    const folder = scratchFolder(shardFiles());
    const algorithm = KMeans({ k: 6, initialization, maxIterations: 4 });
    const outOfReach = inRound3(() => {
      throw new library.KddError('KDD_INPUT', 'A worker finds no such file.');
    });
    await expect(sharded(folder, algorithm, { run: outOfReach })).rejects.toThrow('no such file');
    expect(existsSync(join(folder, 'out/.kdd-work/checkpoint'))).toBe(true);
    const inTheWay = join(folder, 'out/1.csv.clusters.csv');
    mkdirSync(inTheWay);
    await expect(sharded(folder, algorithm)).rejects.toThrow(`Cannot write ${inTheWay}`);
    renameSync(inTheWay, join(folder, 'aside'));
    expect((await sharded(folder, algorithm)).notes).toContain('Resumed an interrupted run after round 4.');
    expect(assignmentIn(join(folder, 'out'))).toHaveLength(400);
  });

  test('the stored checkpoint of version 1 resumes, and a later or damaged one is refused', async () => {
    const folder = scratchFolder();
    const file = join(folder, 'out/.kdd-work/checkpoint');
    cpSync(join(ROOT, 'test/samples/checkpoint-v1'), folder, { recursive: true });
    for (const shard of ['a.csv', 'b.csv']) utimesSync(join(folder, 'points', shard), 1e9, 1e9);
    const stored = readFileSync(file);
    const algorithm = KMeans({ k: 2, initialization, restarts: 1 });
    writeFileSync(file, serialize({ ...deserialize(stored), version: 2 }));
    await expect(sharded(folder, algorithm)).rejects.toThrow('has version 2');
    writeFileSync(file, stored.subarray(0, 99));
    await expect(sharded(folder, algorithm)).rejects.toThrow('missing or damaged');
    writeFileSync(file, stored);
    const { results, notes } = await sharded(folder, algorithm);
    expect(notes).toContain('Resumed an interrupted run after round 1.');
    expect(results[0].clusters.map(({ mean }: any) => mean)).toEqual([
      [1, 0.5],
      [11, 0.5],
    ]);
  });

  test('a run that is cancelled, or whose shard changes, leaves nothing behind', async () => {
    const folder = scratchFolder(shardFiles());
    const algorithm = KMeans({ k: 6, initialization });
    const controller = new AbortController();
    const cancelled = { ...inRound3(() => controller.abort()), signal: controller.signal };
    await expect(sharded(folder, algorithm, { run: cancelled })).rejects.toMatchObject({ code: 'KDD_ABORTED' });
    expect(readdirSync(folder)).toEqual(['docs', 'points']);
    const changing = inRound3(() => appendFileSync(join(folder, 'points/3.csv'), '1,2,3\n'));
    await expect(sharded(folder, algorithm, { run: changing })).rejects.toThrow('3.csv: The shard changed');
    expect(readdirSync(folder)).toEqual(['docs', 'points']);
  });

  test.each([
    [`${shardFiles()['points/3.csv']}1,2,oops\n`, /3\.csv, line 82.*oops/],
    ['x,y,w\n0.5,0.1,3\n0.2,0.3,4\n', /3\.csv: This shard and .*0\.csv differ in .*"w"/],
    [shardFiles()['docs/0.csv'], /3\.csv: This shard was read as documents/],
    ['', /3\.csv: The input is empty/],
  ])('a malformed shard is named (%#)', async (content, message) => {
    const folder = scratchFolder({ ...shardFiles(), 'points/3.csv': content });
    await expect(sharded(folder, KMeans({ k: 2 }))).rejects.toThrow(message);
    expect(existsSync(join(folder, 'out'))).toBe(false);
  });

  test('a local run does not load the Redis client, which would bring TLS with it', () => {
    const probe = "process.on('exit', () => console.error(process.moduleLoadList.includes('NativeModule tls')));";
    const cwd = scratchFolder({ ...shardFiles(), 'probe.cjs': probe });
    const options = { cwd, env: { NODE_OPTIONS: '--require ./probe.cjs' } };
    const args = '-dbc sharded -in points -assignments out -algorithm kmeans -k 2 -threads 1 -quiet';
    expect(kdd(args, options)).toMatchObject({ status: 0, stderr: 'false\n' });
    expect(kdd('worker -redis nothing', options).stderr).toMatch(/must be a URL[^]*true/);
  });

  test('what needs all rows at once is refused', async () => {
    const folder = scratchFolder(shardFiles());
    await expect(sharded(folder, library.DBSCAN({ epsilon: 1, minPts: 3 }))).rejects.toThrow('cannot run on shards');
    const reading = { in: 'points', filters: [library.AttributeWiseMinMaxNormalization()] };
    await expect(sharded(folder, KMeans({ k: 2 }), { reading })).rejects.toThrow('learns from all rows at once');
    const { status, stderr } = kdd('-dbc sharded -in points -assignments out -algorithm kmeans -k 2 -format csv', {
      cwd: folder,
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('under -sharded.assignments only')]);
  });
});
