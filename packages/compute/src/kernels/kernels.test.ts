import { createRandom, createRunContext, DenseColumnBuilder, sequence, sum, toSparse } from '@kdd/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ThreadPool } from '../threads/thread-pool.js';
import { createDirectionFinder } from './best-direction.js';
import { openRoughMovers, packRoughRows } from './rough-moves.js';
import type { KernelRows } from './row-feed.js';
import { createRowMover } from './row-moves.js';

const checkpoint = async () => {};
const context = createRunContext({ checkpoint });

function columnOf(rows: number[][], sparse: boolean): KernelRows {
  const builder = new DenseColumnBuilder(rows[0].length);
  for (const row of rows) for (const value of row) builder.add(value);
  return sparse ? toSparse(builder.finish()) : builder.finish();
}

function norm(vector: number[], p: number): number {
  const top = Math.max(...vector.map(Math.abs));
  return top === 0 || p === Infinity ? top : top * sum(vector.map((x) => (Math.abs(x) / top) ** p)) ** (1 / p);
}

function objective(rows: number[][], clusterOf: ArrayLike<number>, k: number, p: number): number {
  const sums = Array.from({ length: k }, () => rows[0].map(() => 0));
  rows.forEach((row, id) => row.forEach((x, j) => (sums[clusterOf[id]][j] += x)));
  return sum(sums.map((vector) => norm(vector, p)));
}

const randomRows = (seed: number, size: number, dimensions: number, whole = false): number[][] => {
  const random = createRandom(seed);
  const value = () => (whole ? random.int(5) - 1 : random.gaussian() * 3 ** random.gaussian());
  return Array.from({ length: size }, () =>
    Array.from({ length: dimensions }, () => (random.float() < 0.4 ? 0 : value())),
  );
};

const cases = fc
  .record({
    seed: fc.nat(),
    size: fc.integer({ min: 1, max: 24 }),
    dimensions: fc.integer({ min: 1, max: 9 }),
    k: fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 30 })),
    p: fc.constantFrom(2, 2.1, 2.8, 5, 20, 30, 1000, 1e7, Infinity),
    sparse: fc.boolean(),
    whole: fc.boolean(),
  })
  .map((given) => {
    const random = createRandom(given.seed, 'start');
    const rows = randomRows(given.seed, given.size, given.dimensions, given.whole);
    return { ...given, rows, start: Int32Array.from(rows, () => random.int(given.k)) };
  });

describe('single-row moves', () => {
  it('gain what a recomputation says, never lose, and end where no move gains', async () => {
    const property = fc.asyncProperty(cases, async ({ rows, k, p, sparse, start }) => {
      const mover = createRowMover(columnOf(rows, sparse), k, context);
      await mover.load(start, p);
      let before = objective(rows, start, k, p);
      const slack = 1e-9 * (1 + sum(rows.flat().map(Math.abs)));
      for (let moves = 1; moves > 0;) {
        const pass = await mover.pass();
        const after = objective(rows, mover.clusterOf(), k, p);
        expect(pass.gain).toBeGreaterThanOrEqual(0);
        expect(Math.abs(after - before - pass.gain)).toBeLessThan(slack);
        expect(Math.abs(mover.objective() - after)).toBeLessThan(slack);
        [before, moves] = [after, pass.moves];
      }
      const end = Array.from(mover.clusterOf());
      const neighbours = end.flatMap((_, id) => Array.from({ length: k }, (_, cluster) => end.with(id, cluster)));
      const best = Math.max(...neighbours.map((clusterOf) => objective(rows, clusterOf, k, p)));
      expect(best).toBeLessThan(before + slack);
      expect(end).toEqual(expect.arrayContaining([...start]));
    });
    await fc.assert(property, { numRuns: 120 });
  });

  it('report the exact gain of one move', async () => {
    let seen = 0;
    const property = fc.asyncProperty(cases, async ({ rows, k, p, sparse, start }) => {
      const mover = createRowMover(columnOf(rows, sparse), k, context);
      await mover.load(start, p);
      while ((await mover.pass()).moves > 0);
      const settled = mover.clusterOf();
      const disturbed = settled.with(0, (settled[0] + 1) % k);
      await mover.load(disturbed, p);
      const { moves, gain } = await mover.pass();
      if (moves !== 1) return;
      seen++;
      expect(gain).toBeCloseTo(objective(rows, mover.clusterOf(), k, p) - objective(rows, disturbed, k, p), 7);
    });
    await fc.assert(property);
    expect(seen).toBeGreaterThan(10);
  });

  it.each([0, 1e5])('place a row without a cluster where it adds most (rows shifted by %s)', async (shift) => {
    const rows = randomRows(1, 200, 6).map((row) => row.map((x) => x + shift));
    const start = Int32Array.from(rows.keys(), (id) => (id < 20 ? id % 5 : -1));
    const mover = createRowMover(columnOf(rows, true), 5, context);
    await mover.load(start, 3);
    const placed = mover.clusterOf();
    for (let id = 20; id < rows.length; id++) {
      const joining = (cluster: number) =>
        objective([...rows.slice(0, 20), rows[id]], [...start.slice(0, 20), cluster], 5, 2);
      expect(joining(placed[id])).toBeGreaterThan(Math.max(...[0, 1, 2, 3, 4].map(joining)) - 1e-8);
    }
    expect(mover.objective() / objective(rows, placed, 5, 3)).toBeCloseTo(1, 12);
  });
});

describe('rough moves', () => {
  const lender = async (rows: KernelRows, k: number, precise: boolean, ids = sequence(rows.size)) =>
    openRoughMovers(await packRoughRows(rows, { ids, k, precise, seats: 1 }, context), checkpoint);
  const several = cases.filter(({ size }) => size > 1);

  it('keep their books, also while shaken, and end where no move gains much', async () => {
    const property = fc.asyncProperty(several, fc.boolean(), async ({ rows, k, sparse, start, seed }, precise) => {
      const withMover = await lender(columnOf(rows, sparse), k, precise);
      const slack = 1e-5 * (1 + sum(rows.flat().map(Math.abs)));
      await withMover(async (mover) => {
        await mover.load(start.with(0, -1));
        await mover.pass();
        await mover.shake(10, createRandom(seed));
        expect(Math.abs(mover.objective() - objective(rows, mover.clusterOf(), k, 2))).toBeLessThan(slack);
        while ((await mover.pass()).gain > 0);
        const end = mover.clusterOf();
        const neighbours = rows.flatMap((_, id) => Array.from({ length: k }, (_, cluster) => end.with(id, cluster)));
        const best = Math.max(...neighbours.map((clusterOf) => objective(rows, clusterOf, k, 2)));
        expect(Math.abs(best - mover.objective())).toBeLessThan(slack);
      });
    });
    await fc.assert(property, { numRuns: 60 });
  });

  it('give the cosine costs among the chosen rows', async () => {
    const property = fc.asyncProperty(several, async ({ rows, sparse }) => {
      const ids = sequence(rows.length).filter((id) => id % 3 < 2);
      const withMover = await lender(columnOf(rows, sparse), 2, false, ids);
      const costs = await withMover((mover) => mover.costsTo(1));
      ids.forEach((id, i) => {
        const cosine = sum(rows[id].map((x, j) => x * rows[1][j])) / (norm(rows[id], 2) * norm(rows[1], 2));
        expect(costs[i]).toBeCloseTo(1 - cosine || 0, 6);
      });
    });
    await fc.assert(property, { numRuns: 40 });
  });
});

describe('the best direction', () => {
  it('is that of a plain loop, the lowest on a tie', async () => {
    const property = fc.asyncProperty(cases, async ({ seed, size, dimensions, k, sparse }) => {
      const rows = randomRows(seed, size, dimensions, true);
      const directions = randomRows(seed + 1, k, dimensions, true);
      const find = createDirectionFinder(columnOf(rows, sparse), k, checkpoint);
      const found = await find(
        directions.map((values) => ({ indices: Uint32Array.from(values.keys()), values: Float64Array.from(values) })),
      );
      const products = rows.map((row) => directions.map((direction) => sum(row.map((x, j) => x * direction[j]))));
      expect([...found.similarities]).toEqual(products.map((all) => Math.max(...all)));
      expect([...found.clusterOf]).toEqual(products.map((all) => all.indexOf(Math.max(...all))));
    });
    await fc.assert(property);
  });
});

it.each([true, false])('threads share the work on many rows, with the same result (sparse: %s)', async (sparse) => {
  const rows = Array.from({ length: 6000 }, (_, id) => Array.from({ length: 161 }, (_, j) => ((id * j) % 7) - 2));
  const column = columnOf(rows, sparse);
  const start = Int32Array.from(rows.keys(), (id) => (id < 300 ? id % 3 : -1));
  const climb = async (executor?: ThreadPool) => {
    const mover = createRowMover(column, 3, createRunContext({ executor }));
    await mover.load(start, 2.5);
    const passes = [await mover.pass(), await mover.pass()];
    mover.close();
    return { passes, clusterOf: mover.clusterOf(), objective: mover.objective() };
  };
  const pool = await new Promise<ThreadPool>((resolve) => {
    const started: ThreadPool = new ThreadPool({ threads: 2, debug: () => resolve(started) });
    started.start();
  });
  const [alone, together] = [await climb(), await climb(pool).finally(() => pool.close())];
  expect(alone.passes[0].moves).toBeGreaterThan(0);
  expect(alone.objective).toBeCloseTo(objective(rows, alone.clusterOf, 3, 2.5), 7);
  expect(together).toEqual(alone);
});
