import { expect, it } from 'vitest';
import { createRandom, createRunContext, mean } from './index.js';

it('gives each seed and label a stream of its own, and the same one again', () => {
  const first = (seed, ...labels) => createRandom(seed, ...labels).float();
  expect(first(1, 'a', 2)).toBe(first(1, 'a', 2));
  expect(new Set([first(1), first(2), first(1, 'a'), first(1, 'a', 2), first(2 ** 40 + 1)]).size).toBe(5);
  const firstDraws = Array.from({ length: 4000 }, (_, seed) => first(seed));
  expect(mean(firstDraws)).toBeCloseTo(0.5, 1);
  expect(mean(firstDraws.slice(1).map((draw, i) => Math.abs(draw - firstDraws[i])))).toBeCloseTo(1 / 3, 1);
});

it('samples without repeats, each value equally often', () => {
  const random = createRandom(0);
  const counts = [0, 0, 0, 0, 0];
  for (let i = 0; i < 5000; i++) for (const value of new Set(random.sample(5, 3))) counts[value]++;
  expect(counts.reduce((a, b) => a + b)).toBe(15_000);
  for (const count of counts) expect(Math.abs(count - 3000)).toBeLessThan(150);
});

it('visits every index once and reports the end', async () => {
  const reports = [];
  const visited = [];
  await createRunContext({ onProgress: (progress) => reports.push(progress) }).forEach('Counting', 100, (i) =>
    visited.push(i),
  );
  expect(visited).toEqual([...Array(100).keys()]);
  expect(reports.at(-1)).toEqual({ phase: 'Counting', done: 100, total: 100 });
});

it('lets a timer abort a busy loop', async () => {
  const context = createRunContext({ signal: AbortSignal.timeout(1) });
  await expect(context.forEach('Spinning', Infinity, () => undefined)).rejects.toMatchObject({ code: 'KDD_ABORTED' });
});
