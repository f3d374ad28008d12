import { createBundle, createRandom, createRunContext, toSparse, type DenseColumn, type Result } from '@kdd/core';
import { Database, type Algorithm } from '@kdd/database';
import fc from 'fast-check';

export type Points = readonly (readonly number[])[];

interface Setting {
  readonly sparse?: boolean;
  readonly featureNames?: readonly string[];
  readonly previous?: Result;
  /** Predicts by this, in place of fitting. */
  readonly fit?: Result;
}

export async function fitTo<R extends Result>(
  algorithm: Algorithm<R>,
  points: Points,
  { sparse, featureNames, previous, fit }: Setting = {},
): Promise<R & { warnings: string[] }> {
  const shape = { size: points.length, dimensions: points[0].length, featureNames };
  const dense: DenseColumn = { type: 'dense', ...shape, values: new Float64Array(points.flat()) };
  const database = new Database(createBundle(sparse ? toSparse(dense) : dense, { name: 'points', format: 'test' }));
  const warnings: string[] = [];
  const logger = { warn: (text: string) => void warnings.push(text), note: () => undefined, debug: () => undefined };
  const context = { ...createRunContext({ logger }), database, relation: database.relation, previous };
  return {
    ...((await (fit ? algorithm.predict?.({ ...context, fit: fit as R }) : algorithm.run(context))) as R),
    warnings,
  };
}

export const squared = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((total, value, j) => total + (value - b[j]) * (value - b[j]), 0);

export const meanOf = (points: Points): number[] =>
  points[0].map((_, j) => points.reduce((total, point) => total + point[j], 0) / points.length);

export const errorOf = (points: Points): number =>
  points.reduce((total, point) => total + squared(point, meanOf(points)), 0);

export function nearestOf(point: readonly number[], centres: Points, distance = squared): number {
  const distances = centres.map((centre) => distance(point, centre));
  return distances.indexOf(Math.min(...distances));
}

export const inCluster = (points: Points, labels: readonly (number | null)[], cluster: number): Points =>
  points.filter((_, id) => labels[id] === cluster);

/** Lloyd's algorithm as a textbook has it, from the first k points. */
export function textbook(points: Points, k: number, { distance = squared, centreOf = meanOf } = {}): number[] {
  let centres = points.slice(0, k);
  for (let before = ''; ;) {
    const labels = points.map((point) => nearestOf(point, centres, distance));
    if (labels.join() === before) return labels;
    before = labels.join();
    centres = centres.map((old, cluster) =>
      labels.includes(cluster) ? centreOf(inCluster(points, labels, cluster)) : old,
    );
  }
}

export interface Case {
  readonly points: Points;
  readonly k: number;
}

/** Whole numbers, so that sums are exact. A small side makes ties and duplicates common. */
export const gridCases = (sides: readonly number[]): fc.Arbitrary<Case> =>
  fc
    .record({
      seed: fc.nat(),
      size: fc.constantFrom(2, 10, 60, 150),
      dimensions: fc.constantFrom(1, 2, 3, 7, 19, 49),
      side: fc.constantFrom(...sides),
      k: fc.constantFrom(1, 2, 3, 7, 25),
    })
    .map(({ seed, size, dimensions, side, k }) => {
      const random = createRandom(seed);
      const value = (): number => (random.float() < 0.3 && side < 100 ? 0 : random.int(side));
      const points = Array.from({ length: size }, () => Array.from({ length: dimensions }, value));
      return { points, k: Math.min(k, new Set(points.map(String)).size) };
    });

/** Round clusters of variance 1; point i belongs to centre i modulo their number. */
export function blobs(centres: Points, each: number): number[][] {
  const random = createRandom(1);
  return Array.from({ length: each * centres.length }, (_, id) =>
    centres[id % centres.length].map((value) => value + random.gaussian()),
  );
}
