import type { Algorithm } from '@kdd/database';
import fc from 'fast-check';
import { expect } from 'vitest';
import { byDistance, gridPoints, runOn } from './points.js';

/** Each row's k nearest others by brute force: exactly k, and with all that tie with the k-th. */
export function neighbourLists(rows: number[][], k: number) {
  const others = rows.map((row, id) => byDistance(rows, row).filter((n) => n.id !== id));
  const kDistance = others.map((list) => list[k - 1].distance);
  const tied = others.map((list, id) => list.filter(({ distance }) => distance <= kDistance[id]));
  return { kDistance, tied, exact: others.map((list) => list.slice(0, k)) };
}

export function expectScores(actual: number[], expected: number[], tolerance = 1e-10): void {
  const agrees = (a: number, b: number) =>
    a === b || (Number.isFinite(b) && Math.abs(a - b) <= tolerance * Math.max(Math.abs(b), 1e-3));
  expect(expected).not.toContain(NaN);
  expect(actual.map((score, id) => (agrees(score, expected[id]) ? expected[id] : score))).toEqual(expected);
}

/** Holds a detector to its definition, on grids with many duplicates, with many ties, and with few of either. */
export function holdsTo(
  detector: (k: number) => Algorithm<any>,
  definition: (rows: number[][], k: number) => number[],
  { leastK = 1, tolerance = 1e-10, mostRows = Infinity } = {},
): Promise<void> {
  const points = fc.oneof(gridPoints(6, 2), gridPoints(6), gridPoints(6, 30)).map((rows) => rows.slice(0, mostRows));
  return fc.assert(
    fc.asyncProperty(points, fc.integer({ min: leastK, max: 5 }), async (rows, k) => {
      expectScores((await runOn(detector(k), rows)).scores, definition(rows, k), tolerance);
    }),
    { numRuns: 35 },
  );
}

export const pairsOf = <T>(items: T[]): [T, T][] =>
  items.flatMap((a, at) => items.slice(0, at).map((b): [T, T] => [a, b]));
