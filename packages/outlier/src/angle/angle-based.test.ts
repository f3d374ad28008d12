import { sum } from '@kdd/core';
import { defineSimilarity, LinearKernel, PolynomialKernel } from '@kdd/distance';
import { describe, expect, it } from 'vitest';
import { expectScores, holdsTo, pairsOf } from '../../../../test/support/outliers.js';
import { runOn } from '../../../../test/support/points.js';
import { ABOD, FastABOD } from '../index.js';

const dot = (a: ArrayLike<number>, b: ArrayLike<number>) => sum(Array.from(a, (value, i) => value * b[i]));

/** The definition, on explicit vectors. */
function factors(points: number[][], k = Infinity): number[] {
  return points.map((apex) => {
    const sides = points.map((point) => point.map((value, i) => value - apex[i])).filter((side) => dot(side, side) > 0);
    const pairs = pairsOf(sides.sort((a, b) => dot(a, a) - dot(b, b)).slice(0, k));
    if (pairs.length === 0) return Infinity;
    const weights = pairs.map(([b, c]) => 1 / Math.sqrt(dot(b, b) * dot(c, c)));
    const values = pairs.map(([b, c]) => dot(b, c) / (dot(b, b) * dot(c, c)));
    const average = dot(weights, values) / sum(weights);
    return sum(values.map((value, i) => weights[i] * (value - average) ** 2)) / sum(weights);
  });
}

const timesItself = (vector: number[]) => vector.flatMap((a) => vector.map((b) => a * b));
const OwnKernel = defineSimilarity({ name: 'Own', summary: 'A plugin.', create: () => ({ vectors: dot }) });

describe.each([
  ['linear', LinearKernel(), (row: number[]) => row],
  ['default', undefined, timesItself],
  ['biased', PolynomialKernel({ degree: 2, bias: 1 }), (row: number[]) => timesItself([...row, 1])],
  ['first-degree', PolynomialKernel({ degree: 1 }), (row: number[]) => row],
  ["plugin's", OwnKernel(), (row: number[]) => row],
])('in the space of the %s kernel', (_, kernel, featuresOf) => {
  it('computes FastABOD', () =>
    holdsTo(
      (k) => FastABOD({ k, kernel }),
      (rows, k) => factors(rows.map(featuresOf), k),
      { leastK: 3, tolerance: 1e-12 },
    ));

  it('computes ABOD', () =>
    holdsTo(
      () => ABOD({ kernel }),
      (rows) => factors(rows.map(featuresOf)),
      { tolerance: 1e-12, mostRows: 12 },
    ));
});

const CLOUD = [
  [0, 0],
  [1, 0],
  [0, 2],
  [3, 1],
  [2, 2],
  [9, 9],
];

it('keeps its digits far from the origin', async () => {
  const moved = CLOUD.map((row) => row.map((value) => value + 1e10));
  expectScores((await runOn(ABOD({ kernel: LinearKernel() }), moved)).scores, factors(CLOUD));
});

it.each([1e-60, 1e60])('ranks alike at the scale %d', async (scale) => {
  const detector = ABOD({ kernel: LinearKernel() });
  const scaled = CLOUD.map((row) => row.map((value) => value * scale));
  expect((await runOn(detector, scaled)).ranks).toEqual((await runOn(detector, CLOUD)).ranks);
});

it('refuses values that overflow the kernel', () =>
  expect(runOn(ABOD(), [...CLOUD, [1e100, 0]])).rejects.toThrow(/row 7.*Rescale/));

it.each([
  [1e-50, Infinity],
  [1e50, 0],
])('warns that at the scale %d every score is %d', async (scale, score) => {
  const scaled = CLOUD.map((row) => row.map((value) => value * scale));
  expect((await runOn(ABOD(), scaled)).warnings).toEqual([expect.stringMatching(`scores ${score},.*rescale`)]);
});
