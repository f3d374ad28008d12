import { expect, it } from 'vitest';
import { Ellipsoidal, KDDTask, MemoryConnection, run, sweep } from '../dist/index.js';
import { kdd, kddJson } from './support/index.js';

const rows = Array.from({ length: 500 }, (_, i) => [1, 2, 3, 4].map((j) => Math.sin(i * j + 1)));

it('gives, on any number of threads, what single runs give', async () => {
  const algorithms = sweep({ k: [2, 5, 8, 11], seed: [1, 2] }, ({ k }) => Ellipsoidal({ k, restarts: 30 }));
  const task = (threads) => new KDDTask({ connection: MemoryConnection({ data: rows }), algorithms, threads }).run();
  const [alone, together] = [await task(1), await task(2)];
  expect(JSON.stringify(together.results)).toBe(JSON.stringify(alone.results));
  expect(together.results[3].assignment).toEqual(
    (await run(Ellipsoidal({ k: 5, restarts: 30 }), rows, { seed: 2 })).assignment,
  );
});

it('prints a table with the best marked, and a CSV column for each run', () => {
  const line = '-in examples/data/news.csv -algorithm ellipsoidal -k 2..4';
  expect(kdd(line).stdout).toMatch(/\n +3 +3 .*1\.000\*.*← best by ARI\n[^]*Ellipsoidal with k=3: 3 clusters/);
  expect(kdd(`${line} -format csv`).stdout).toMatch(/^id,class,text,cluster k=2,cluster k=3,cluster k=4\n/);
});

it('builds an index once', () => {
  const { results, statistics } = kddJson('-in examples/data/points.csv -algorithm lof -k 3,5,9 -db.index rstar');
  expect(results.map((result) => result.swept)).toEqual([3, 5, 9].map((k) => ({ 'lof.k': k })));
  expect(statistics.indexes).toHaveLength(1);
  expect(results[0].scores).toEqual(kddJson('-in examples/data/points.csv -algorithm lof -k 3').results[0].scores);
});

it('refuses to sweep what would change the data', () => {
  const { status, stderr } = kdd('-in examples/data/news.csv -algorithm ellipsoidal -k 2 -text.mindf 1,2');
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: expect.stringContaining("only an algorithm's options can be swept"),
  });
});
