import { createRandom, DenseColumnBuilder, sum, toSparse } from '@kdd/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createDirectionFinder } from './best-direction.js';
import type { KernelRows } from './row-feed.js';
import { createRowMover } from './row-moves.js';

const checkpoint = async () => {};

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
    return { ...given, rows, start: rows.map(() => random.int(given.k)) };
  });

describe('single-row moves', () => {
  it('gain what a recomputation says, never lose, and end where no move gains', async () => {
    const property = fc.asyncProperty(cases, async ({ rows, k, p, sparse, start }) => {
      const mover = createRowMover(columnOf(rows, sparse), k, checkpoint);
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
      expect(end).toEqual(expect.arrayContaining(start));
    });
    await fc.assert(property, { numRuns: 120 });
  });

  it('report the exact gain of one move', async () => {
    let seen = 0;
    const property = fc.asyncProperty(cases, async ({ rows, k, p, sparse, start }) => {
      const mover = createRowMover(columnOf(rows, sparse), k, checkpoint);
      await mover.load(start, p);
      while ((await mover.pass()).moves > 0);
      const settled = Array.from(mover.clusterOf());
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

  it('keep their books while shaken', async () => {
    const rows = randomRows(1, 200, 12);
    const mover = createRowMover(columnOf(rows, true), 6, checkpoint);
    await mover.load(
      Int32Array.from(rows.keys(), (id) => id % 6),
      2,
    );
    for (let pass = 0; pass < 20; pass++) expect(await mover.shake(10, createRandom(pass))).toBeGreaterThan(20);
    expect(mover.objective()).toBeCloseTo(objective(rows, mover.clusterOf(), 6, 2), 8);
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

it.each([true, false])('data too large to stay in a kernel passes through in tiles (sparse: %s)', async (sparse) => {
  const rows = Array.from({ length: 2100 }, (_, id) => Array.from({ length: 1000 }, (_, j) => ((id * j) % 7) - 2.5));
  const mover = createRowMover(columnOf(rows, sparse), 3, checkpoint);
  await mover.load(
    Int32Array.from(rows.keys(), (id) => id % 3),
    2,
  );
  expect((await mover.pass()).moves).toBeGreaterThan(0);
  expect(mover.objective()).toBeCloseTo(objective(rows, mover.clusterOf(), 3, 2), 7);
});
