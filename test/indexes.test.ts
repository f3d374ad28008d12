import { describe, expect, it } from 'vitest';
import { createRandom } from '../packages/core/src/index.js';
import * as library from '../packages/kdd/src/index.js';
import { kdd, kddJson, scratchFolder } from './support/index.js';

const { createDatabase, CosineDistance, EuclideanDistance, LatLngDistance, LevenshteinDistance, SparseVector } =
  library;

function gaussianRows(size: number, dimensions: number): number[][] {
  const random = createRandom(size, dimensions);
  return Array.from({ length: size }, () => Array.from({ length: dimensions }, () => random.gaussian()));
}

describe('the automatic index', () => {
  const random = createRandom(1);
  const documents = Array.from(
    { length: 600 },
    () => new SparseVector(5000, [random.int(50), 50 + random.int(4950)], [1, 2]),
  );
  const words = Array.from({ length: 1500 }, (_, i) => 'abcdefghij'[i % 10].repeat(12) + String(random.int(99)));

  it.each([
    ['2 features', 'MemoryKDTree', gaussianRows(1000, 2), EuclideanDistance()],
    ['places', 'MemoryKDTree', gaussianRows(1000, 2), LatLngDistance()],
    ['64 features', 'BlockedScan', gaussianRows(600, 64), CosineDistance()],
    ['documents', 'InMemoryInvertedIndex', documents, CosineDistance()],
    ['strings', 'VPTree', words, LevenshteinDistance()],
  ])('for %s is %s', async (_, name, objects, distance) => {
    const database = await createDatabase(objects as any, { threads: 1 });
    await database.relation.knn(distance).table(3);
    expect(database.indexStatistics.map((index) => index.name.split('.').at(-1))).toEqual([name]);
  });
});

it.each(
  [library.VPTree, library.CoverTree, library.SmallMemoryKDTree, library.MemoryKDTree].map(
    (Tree) => [Tree.definition.name, Tree] as const,
  ),
)('%s measures few distances on sorted rows and on heaps of duplicates', async (name, Tree: any) => {
  let measured = 0;
  const kernel = (x: Float64Array, i: number, y: Float64Array, j: number): number => (
    measured++,
    Math.abs(x[i] - y[j])
  );
  const distance = library.defineDistance({
    name: 'Counting',
    summary: 'Counts its calls.',
    create: () => ({ vectors: (a, b) => kernel(a, 0, b, 0), kernel, isMetric: true, toBox: EuclideanDistance().toBox }),
  })();
  const rows = Array.from({ length: 3000 }, (_, i) => [Math.max(0, i - 1500)]);
  const database = await createDatabase(rows, {
    indexes: [Tree(name.includes('metrical') ? { distance } : {})],
    threads: 1,
  });
  const { ids } = await database.relation.knn(distance, { optimizedOnly: true }).table(3);
  expect([...ids.subarray(3 * 1400, 3 * 1401), ...ids.subarray(3 * 2000, 3 * 2001)]).toEqual([
    0, 1, 2, 2000, 1999, 2001,
  ]);
  expect(measured).toBeLessThan(150 * rows.length);
});

describe('the command', () => {
  it('gives the same scores through any index, on two threads', async () => {
    const cwd = scratchFolder({ 'a.csv': gaussianRows(1200, 8).join('\n') });
    const scoresWith = async (index: string): Promise<unknown> =>
      (await kddJson(`-dbc.in a.csv -algorithm lof -lof.k 10 ${index}`, { cwd })).results[0].scores;
    const expected = await scoresWith('-threads 1 -db.index materialize -materialize.k 10');
    for (const index of ['kd -kd.split MedianSplit', 'vp', 'blocked', 'inverted']) {
      expect(await scoresWith(`-threads 2 -db.index ${index}`), index).toEqual(expected);
    }
  });

  it('refuses a metric tree for a distance that is no metric', async () => {
    const { status, stderr } = await kdd(
      '-dbc.in a.csv -algorithm lof -lof.k 3 -db.index vp -vptree.distanceFunction dtw',
    );
    expect(status).toBe(2);
    expect(stderr).toContain('triangle inequality');
  });
});
