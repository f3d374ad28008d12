import { BitVector, toSparse, type BitColumn } from '@kdd/core';
import { option } from '@kdd/parameters';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { denseColumn } from '../../../test/support/points.js';
import * as d from './index.js';

const between = (distance: Pick<d.Distance, 'bind'>, a: number[], b: number[]) =>
  distance.bind(denseColumn([a]), denseColumn([b]))(0, 0);

const bitColumn = (rows: number[][]): BitColumn => ({
  type: 'bits',
  size: rows.length,
  dimensions: rows[0].length,
  words: Uint32Array.from(rows.flatMap((row) => [...BitVector.from(row).words])),
});

const value = fc.oneof(
  fc.constantFrom(0, 0, 1, -1, 0.1),
  fc.integer({ min: -8000, max: 8000 }).map((x) => x / 97),
);
const triples = (length: number, of: fc.Arbitrary<number> = value) =>
  fc.array(fc.array(of, { minLength: length, maxLength: length }), { minLength: 3, maxLength: 3 });

const CASES: [string, d.Distance, number][] = [
  ['Euclidean', d.EuclideanDistance(), 4],
  ['squared Euclidean', d.SquaredEuclideanDistance(), 4],
  ['Manhattan', d.ManhattanDistance(), 4],
  ['maximum', d.MaximumDistance(), 4],
  ['L3', d.LPNormDistance({ p: 3 }), 4],
  ['L0.5', d.LPNormDistance({ p: 0.5 }), 4],
  ['weighted Euclidean', d.WeightedEuclideanDistance({ weights: [2, 0, 0.3, 1] }), 4],
  ['cosine', d.CosineDistance(), 2],
  ['arc cosine', d.ArcCosineDistance(), 2],
  ['Pearson', d.PearsonCorrelationDistance(), 3],
  ['Canberra', d.CanberraDistance(), 4],
  ['Bray-Curtis', d.BrayCurtisDistance(), 4],
  ['Jaccard', d.JaccardSimilarityDistance(), 40],
  ['Hamming', d.HammingDistance(), 40],
  ['LatLng', d.LatLngDistance(), 2],
  ['DTW', d.DTWDistance({ bandSize: 2 }), 6],
];

describe.each(CASES)('%s', (_, distance, length) => {
  it('gives the same bits in every storage, direction and thread', () => {
    const restored = d.restoreDistance(structuredClone(distance.portable));
    const agree = (rows: number[][], bits: boolean) => {
      const dense = denseColumn(rows);
      const columns = [dense, toSparse(dense), ...(bits ? [bitColumn(rows)] : [])];
      const expected = distance.kernel!(dense.values, 0, dense.values, length, length);
      const measures = columns.flatMap((left) => columns.map((right) => restored.bind(left, right)));
      expect(measures.map((measure) => [measure(0, 1), measure(1, 0), measure(2, 2)])).toEqual(
        measures.map(() => [expected, expected, 0]),
      );
      expect(expected).toBeGreaterThanOrEqual(0);
    };
    fc.assert(fc.property(triples(length), (rows) => agree(rows, false)));
    fc.assert(
      fc.property(triples(length, fc.nat(1)), (rows) => agree(rows, true)),
      { numRuns: 30 },
    );
  });

  it('has the properties that it declares', () => {
    const { metric, isMetric, toBox, embedding } = distance;
    fc.assert(
      fc.property(triples(length), (rows) => {
        const column = denseColumn(rows);
        const measure = distance.bind(column, column);
        if (isMetric) expect(metric!.of(measure(0, 1))).toBe(measure(0, 1));
        if (metric) {
          const detour = metric.of(measure(0, 1)) + metric.of(measure(1, 2));
          expect(metric.of(measure(0, 2))).toBeLessThanOrEqual(detour * (1 + 1e-12) + 3 * metric.error);
        }
        if (toBox) {
          const box = Float64Array.from([Math.min, Math.max].flatMap((f) => rows[1].map((x, i) => f(x, rows[2][i]))));
          expect(toBox(column.values, 0, box, 0, length)).toBeLessThanOrEqual(Math.min(measure(0, 1), measure(0, 2)));
        }
        if (embedding) {
          const points = embedding.embed(column);
          expect(d.EuclideanDistance().bind(points, points)(0, 1)).toBeLessThanOrEqual(embedding.reach(measure(0, 1)));
        }
        expect(measure(0, 2)).toBe(measure(2, 0));
      }),
      { numRuns: 200 },
    );
  });
});

describe('worked examples', () => {
  const [a, b] = [
    [1, 0, -2, 0, 3],
    [4, 0, 2, 1, 3],
  ];
  it.each([
    [d.EuclideanDistance(), Math.sqrt(26)],
    [d.SparseEuclideanDistance(), Math.sqrt(26)],
    [d.SquaredEuclideanDistance(), 26],
    [d.ManhattanDistance(), 8],
    [d.MaximumDistance(), 4],
    [d.LPNormDistance({ p: 3 }), Math.cbrt(92)],
    [d.LPNormDistance({ p: 5000 }), 4],
    [d.WeightedEuclideanDistance({ weights: [2, 1, 0.5, 10, 1] }), 6],
    [d.CosineDistance(), 1 - 9 / Math.sqrt(14 * 30)],
    [d.ArcCosineDistance(), Math.acos(9 / Math.sqrt(14 * 30))],
    [d.PearsonCorrelationDistance(), 1 - 5 / Math.sqrt(13.2 * 10)],
    [d.CanberraDistance(), 2.6],
    [d.BrayCurtisDistance(), 0.5],
    [d.JaccardSimilarityDistance(), 0.75],
    [d.HammingDistance(), 3],
    [d.LinearKernel(), 9],
    [d.PolynomialKernel({ bias: 1 }), 100],
    [d.CosineSimilarity(), 9 / Math.sqrt(14 * 30)],
  ])('%#: $definition.name', (distance, expected) => expect(between(distance, a, b)).toBeCloseTo(expected, 12));

  it('takes norms', () => {
    expect(d.bindNorm(d.ManhattanDistance(), toSparse(denseColumn([a, b])))(1)).toBe(10);
  });

  it('keeps the sign of the cosine, at any scale and for zero vectors', () => {
    for (const x of [1, 1e-200, 1e200]) expect(between(d.CosineDistance(), [x, 2 * x], [-3 * x, -6 * x])).toBe(2);
    expect(between(d.CosineDistance(), [0, 0], [1, 2])).toBe(1);
    expect(between(d.PearsonCorrelationDistance(), [0.1, 0.1, 0.1], [1, 2, 4])).toBe(1);
  });

  it('is never NaN, however large or small the values', () => {
    const extreme = fc.constantFrom(0, 1, 5e-324, 1e-170, 1e170, Number.MAX_VALUE, -Number.MAX_VALUE);
    for (const [, distance, length] of CASES.filter(([name]) => name !== 'LatLng')) {
      fc.assert(fc.property(triples(length, extreme), ([x, y]) => between(distance, x, y) >= 0));
    }
  });

  it('measures the earth in metres, and refuses what is not on it', () => {
    const geo = d.LatLngDistance();
    const degree = (6_371_009 * Math.PI) / 180;
    expect(between(geo, [0, 179.5], [0, -179.5])).toBeCloseTo(degree, 5);
    expect(between(geo, [10, 20], [-10, -160])).toBeCloseTo(180 * degree, 5);
    expect(between(geo, [48.8566, 2.3522], [51.5074, -0.1278]) / 1000).toBeCloseTo(343.6, 0);
    expect(() => between(geo, [139.7, 35.7], [0, 0])).toThrow('swapped');
    expect(() => between(geo, [1, 2, 3], [1, 2, 3])).toThrow('needs 2 features');
  });

  it('counts edits in characters', () => {
    const words = { type: 'strings', size: 5, values: ['kitten', 'sitting', '', 'a😀b', 'ab'] } as const;
    const edits = d.LevenshteinDistance().bind(words, words);
    expect([edits(0, 1), edits(2, 1), edits(3, 4), edits(3, 2)]).toEqual([3, 7, 1, 3]);
    expect(() => d.EuclideanDistance().bind(words, words)).toThrow('levenshtein');
  });

  it('warps time as the recurrence says', () => {
    fc.assert(
      fc.property(triples(5), fc.nat(5), ([x, y], band) => {
        const cost = (s: number, t: number): number => {
          if (s < 0 || t < 0 || Math.abs(s - t) > band) return s === -1 && t === -1 ? 0 : Infinity;
          return (x[s] - y[t]) ** 2 + Math.min(cost(s - 1, t), cost(s, t - 1), cost(s - 1, t - 1));
        };
        expect(between(d.DTWDistance({ bandSize: band }), x, y)).toBeCloseTo(Math.sqrt(cost(4, 4)), 9);
      }),
    );
  });

  it('wants one weight per feature', () => {
    expect(() => between(d.WeightedEuclideanDistance({ weights: [1] }), a, b)).toThrow('1 weight, but the data has 5');
  });
});

describe("a plugin's distance", () => {
  const Scaled = d.defineDistance({
    name: 'Scaled',
    summary: 'A multiple of the difference in the second feature.',
    options: { by: option('scaled.by', z.number(), 'The factor.') },
    create: ({ by }) => ({ isMetric: true, vectors: (x, y) => by * Math.abs(x[1] - y[1]) }),
  });

  it('sees whole vectors of sparse data, and is known by its options', () => {
    const column = toSparse(
      denseColumn([
        [1, 0],
        [0, 3],
      ]),
    );
    expect(Scaled({ by: 2 }).bind(column, column)(0, 1)).toBe(6);
    expect(Scaled({ by: 2 }).metric?.of(6)).toBe(6);
    expect(new Set([2, 2, 3].map((by) => Scaled({ by }).key)).size).toBe(2);
  });

  it('is named when it gives no distance', () => {
    expect(() => between(Scaled({ by: -1 }), [0, 1], [0, 2])).toThrow('Scaled gave -1');
  });
});
