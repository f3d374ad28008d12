import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createDatabase, ManhattanDistance, MTreeFactory, RStarTreeFactory } from '../packages/kdd/src/index.js';
import { CLI, kdd, kddJson, linkPackage, ROOT, runProgram, scratchFolder } from './support/index.js';

const sample = (name: string): Buffer => readFileSync(join(ROOT, 'test/samples/index', name));
const POINTS = sample('points.csv');
const ROWS = String(POINTS)
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number));
const QUERY = 'query -dbc.in points.csv -row 3 -k 5';

/** Opens the index, compares its answer with a scan's, and returns its warnings and the pages that it wrote. */
async function use(index: any, rows = ROWS): Promise<{ warnings: string[]; writes: number }> {
  const warnings: string[] = [];
  const database = await createDatabase(rows, { indexes: [index], logger: { warn: (text) => warnings.push(text) } });
  try {
    const scanned = await createDatabase(rows, { automatic: [] });
    expect(await database.knn(2, rows.length)).toEqual(await scanned.knn(2, rows.length));
    return { warnings, writes: database.indexStatistics[0].physicalWrites };
  } finally {
    await database.close();
  }
}

const fileWith = (bytes: Uint8Array): string => join(scratchFolder({ 'a.idx': bytes }), 'a.idx');
const refusal = (text: string | RegExp): object => ({ code: 'KDD_STORAGE', message: expect.stringMatching(text) });

describe('the command', () => {
  it.each([
    'rstar -treeindex.file a.idx -treeindex.pagesize 200 -treeindex.cachesize 200',
    'mtree -pagefile.file a.idx -pagefile.pagesize 200 -pagefile.cachesize 400',
    'rstar -index.pagefile LRUCachePageFileFactory -pagefile.cachesize 400 -pagefile.file a.idx -pagefile.pagesize 200',
  ])('writes nothing in a second run with -db.index %s', (index) => {
    const cwd = scratchFolder({ 'points.csv': POINTS });
    const [first, second] = [1, 2].map(() => kddJson(`${QUERY} -db.index ${index}`, { cwd }));
    expect(first.statistics.indexes[0].physicalWrites).toBeGreaterThan(5);
    expect(second.statistics.indexes[0].physicalWrites).toBe(0);
    expect(second.statistics.indexes[0].physicalReads).toBeGreaterThan(1);
    expect(second.neighbours).toEqual(first.neighbours);
    expect(readdirSync(cwd)).toEqual(['a.idx', 'points.csv']);
  });

  it('never overwrites its input', () => {
    const cwd = scratchFolder({ 'points.csv': POINTS });
    const outcome = kdd(`${QUERY} -db.index rstar -treeindex.file points.csv -treeindex.rebuild`, { cwd });
    expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining('not a kdd index file') });
    expect(readFileSync(join(cwd, 'points.csv'))).toEqual(POINTS);
  });

  it.skipIf(process.platform === 'win32')('says when there is no room, and leaves no half index', () => {
    const cwd = scratchFolder({ 'points.csv': POINTS });
    const command = `${QUERY} -db.index rstar -treeindex.file a.idx`.split(' ');
    const outcome = runProgram('sh', ['-c', 'ulimit -f 2; exec "$@"', 'sh', process.execPath, CLI, ...command], {
      cwd,
    });
    expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining('a.idx: The index cannot be written') });
    expect(readdirSync(cwd)).toEqual(['points.csv']);
  });
});

describe('a stored index', () => {
  const rstar = sample('rstar-v1.idx');

  it.each([
    ['rstar-v1.idx', RStarTreeFactory],
    ['mtree-v1.idx', MTreeFactory],
  ])('of format 1 opens: %s', async (name, Tree) => {
    expect(await use(Tree({ file: fileWith(sample(name)), pageSize: 200 }))).toEqual({ warnings: [], writes: 0 });
  });

  it.each([
    ['other data', MTreeFactory, { pageSize: 200 }, ROWS.with(39, [0, 0.5])],
    ['another distance', MTreeFactory, { pageSize: 200, distance: ManhattanDistance() }, ROWS],
    ['page size of 200 bytes, not 4000', MTreeFactory, {}, ROWS],
    ['another kind of index', RStarTreeFactory, { pageSize: 200 }, ROWS],
  ])('is replaced only on request: %s', async (problem, Tree, options, rows) => {
    const file = fileWith(sample('mtree-v1.idx'));
    await expect(use(Tree({ file, ...options }), rows)).rejects.toMatchObject(refusal(`${problem}.*treeindex.rebuild`));
    expect(readFileSync(file)).toEqual(sample('mtree-v1.idx'));
    const { warnings } = await use(Tree({ file, ...options, rebuild: true }), rows);
    expect(warnings[0]).toContain(problem);
    expect((await use(Tree({ file, ...options }), rows)).writes).toBe(0);
  });

  it('is refused wherever a bit is flipped or the end is cut off', async () => {
    const file = fileWith(rstar);
    for (let at = 12; at < rstar.length; at += 61) {
      writeFileSync(file, rstar.with(at, rstar[at] ^ 4));
      await expect(use(RStarTreeFactory({ file, pageSize: 200 }))).rejects.toMatchObject(refusal('damaged'));
      writeFileSync(file, rstar.subarray(0, at));
      await expect(use(RStarTreeFactory({ file, pageSize: 200 }))).rejects.toMatchObject(refusal('truncated'));
    }
  });

  it('is refused when it is damaged while open', async () => {
    const file = fileWith(rstar);
    const database = await createDatabase(ROWS, { indexes: [RStarTreeFactory({ file, pageSize: 200 })] });
    onTestFinished(() => database.close());
    writeFileSync(file, Buffer.alloc(rstar.length));
    await expect(database.knn(0, 3)).rejects.toMatchObject(refusal('damaged'));
  });

  it('of a newer format is left alone', async () => {
    const file = fileWith(rstar.with(8, 2));
    await expect(use(RStarTreeFactory({ file, rebuild: true }))).rejects.toMatchObject(refusal('newer.*Upgrade'));
  });

  it('needs a place', async () => {
    const folder = scratchFolder();
    await expect(use(MTreeFactory({ file: folder }))).rejects.toMatchObject(refusal('not a regular file'));
    await expect(use(MTreeFactory({ file: join(folder, 'no/a.idx') }))).rejects.toMatchObject(refusal('folder'));
  });

  it('follows inserts and deletes, and reuses freed pages', async () => {
    const file = fileWith(rstar);
    const indexes = [RStarTreeFactory({ file, pageSize: 200 })];
    const database = await createDatabase(ROWS, { indexes, updatable: true });
    for (let round = 0; round < 4; round++) {
      for (const id of database.ids()) database.delete(id);
      database.insertAll(ROWS);
      await database.close();
      expect(await database.knn([0, 0], 1)).toEqual([{ id: 40 * (round + 1), distance: 0 }]);
      expect(database.indexStatistics[0].physicalWrites).toBe(0);
    }
    await database.close();
    expect(statSync(file).size).toBeLessThan(1.5 * rstar.length);
  });

  it('has many readers or one writer, under any name', async () => {
    const file = fileWith(rstar);
    symlinkSync(file, `${file}.link`);
    const reader = await createDatabase(ROWS, { indexes: [RStarTreeFactory({ file, pageSize: 200 })] });
    await use(RStarTreeFactory({ file, pageSize: 200 }));
    const writer = RStarTreeFactory({ file: `${file}.link`, rebuild: true });
    await expect(use(writer)).rejects.toMatchObject(refusal('in use by another index of this process'));
    await reader.close();
    expect((await use(writer)).writes).toBeGreaterThan(0);
  });
});

describe('a writer that is killed', () => {
  // It stands still for good in the middle of a phase, or else once it has committed.
  const WRITER = `
    import { writeSync } from 'node:fs';
    import * as kdd from 'kdd';
    const [tree, stopAt] = process.argv.slice(2);
    const rows = ${JSON.stringify(ROWS)};
    function stop() {
      writeSync(1, 'stopped');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }
    const database = await kdd.createDatabase(rows, {
      updatable: true,
      indexes: [kdd[tree]({ file: 'a.idx', pageSize: 200, cacheSize: 200 })],
      onProgress: ({ phase, done }) => phase.startsWith(stopAt) && done > 20 && stop(),
    });
    database.insertAll(rows);
    await database.buildIndexes();
    stop();`;

  it.each([
    ['RStarTreeFactory', 'Building', RStarTreeFactory],
    ['MTreeFactory', 'Inserting', MTreeFactory],
    ['RStarTreeFactory', 'committed', RStarTreeFactory],
  ])('holds its file only while it lives: %s, %s', async (tree, stopAt, Tree) => {
    const cwd = scratchFolder({ 'writer.mjs': WRITER });
    linkPackage(cwd);
    const writer = spawn(process.execPath, ['writer.mjs', tree, stopAt], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
    onTestFinished(() => void writer.kill('SIGKILL'));
    await once(writer.stdout, 'readable');
    const reopen = () => use(Tree({ file: join(cwd, 'a.idx'), pageSize: 200 }), [...ROWS, ...ROWS]);
    await expect(reopen()).rejects.toMatchObject(refusal(`in use by process ${writer.pid}`));
    writer.kill('SIGKILL');
    await once(writer, 'exit');
    const { warnings, writes } = await reopen();
    expect(warnings).toEqual(stopAt === 'committed' ? [] : [expect.stringMatching(/unfinished.*rebuild/)]);
    expect(writes === 0).toBe(stopAt === 'committed');
    expect(readdirSync(cwd)).not.toContain('a.idx.lock');
  });
});
