import { expect, test } from 'vitest';
import { KMeans, run } from '../dist/index.js';
import { kdd, kddJson, linkPackage, scratchFolder } from './support/index.js';

const csvOf = (rows: number, columns: number): string =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => (1e3 * Math.sin(row * row + 7 * column * row)).toFixed(2)).join(),
  ).join('\n');

test('kmeans says which variant it chose, and its model labels the training rows alike', async () => {
  const cwd = scratchFolder({ 'a.csv': 'x,y\n0,0\n0,1\n9,9\n9,8\n', 'b.csv': 'y,x\n9,8\n1,1\n' });
  const args = ['-in', 'a.csv', '-algorithm', 'kmeans', '-k', '2', '-init', 'FirstK'];
  const { stdout } = await kdd([...args, '-model.out', 'a.model'], { cwd });
  expect(stdout).toContain('LloydKMeans');
  const labels = async (more: string[]) => (await kddJson(more, { cwd })).results[0].assignment;
  expect(await labels(['predict', '-model', 'a.model', '-in', 'a.csv'])).toEqual([0, 0, 1, 1]);
  expect(await labels(['predict', '-model', 'a.model', '-in', 'b.csv'])).toEqual([1, 0]);
  expect(await labels([...args.with(1, 'b.csv'), '-model.resume', 'a.model'])).toEqual([1, 0]);
});

test.each([
  [30_000, 2],
  [3000, 60],
  [2500, 201],
])('%i rows of %i features give the same result on any number of threads', async (rows, columns) => {
  const cwd = scratchFolder({ 'a.csv': csvOf(rows, columns) });
  const args = ['-in', 'a.csv', '-algorithm', 'kmeans', '-k', '60', '-maxiter', '25', '-threads'];
  const [one, three] = await Promise.all(['1', '3'].map((threads) => kddJson([...args, threads], { cwd })));
  expect(three.results).toEqual(one.results);
});

test('a distance without the triangle inequality is a parameter error', async () => {
  const { status, stderr } = await kdd(['-in', 'none.csv', '-algorithm', 'elkan', '-k', '2', '-distance', 'cosine']);
  expect(status).toBe(2);
  expect(stderr).toContain('triangle inequality');
});

test("a plugin's variant can be the inner step of a nested method", async () => {
  const cwd = scratchFolder({
    'a.csv': 'x\n0\n1\n10\n11\n50\n',
    'plugin.mjs': `import { defineKMeans, definePlugin } from 'kdd';
      const step = ({ assignEach, probe }) => ({ assign: () => assignEach((id) => probe.nearest(id)) });
      export default definePlugin({ name: 'mine', components: [defineKMeans({ name: 'Mine', summary: 'Mine.', step })] });`,
  });
  linkPackage(cwd);
  const args = ['-plugin', './plugin.mjs', '-in', 'a.csv', '-algorithm', 'bisecting', '-k', '3', '-init', 'FirstK'];
  const { results } = await kddJson([...args, '-bisecting.kmeansvariant', 'Mine'], { cwd });
  expect(results[0].assignment).toEqual([0, 0, 2, 2, 1]);
});

test('finds the best clusters of a small input from any seed, which one start does not', async () => {
  // Two near groups and a far, wide one: a start with two centres in the wide group is a trap.
  const group = (x, spread) =>
    Array.from({ length: 40 }, (_, i) => [x + spread * Math.sin(i), spread * Math.cos(3 * i)]);
  const rows = [...group(0, 0.5), ...group(3, 0.5), ...group(12, 1.5)];
  const objectives = (restarts) =>
    Promise.all(
      Array.from({ length: 20 }, async (_, seed) => (await run(KMeans({ k: 3, restarts }), rows, { seed })).objective),
    );
  const best = Math.min(...(await objectives(50)));
  expect(Math.max(...(await objectives(undefined)))).toBeCloseTo(best, 9);
  expect(Math.max(...(await objectives(1)))).toBeGreaterThan(1.2 * best);
});
