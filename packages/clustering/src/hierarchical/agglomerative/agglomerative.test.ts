import { EuclideanDistance, SquaredEuclideanDistance } from '@kdd/distance';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { euclidean, gridPoints, runOn } from '../../../../../test/support/points.js';
import { AGNES } from './agnes.js';
import { Anderberg } from './anderberg.js';
import { defineLinkage, type Linkage } from './linkage.js';
import {
  CentroidLinkage,
  CompleteLinkage,
  GroupAverageLinkage,
  MedianLinkage,
  SingleLinkage,
  WardLinkage,
  WeightedAverageLinkage,
} from './linkages.js';
import { NNChain } from './nn-chain.js';

// prettier-ignore
const POINTS = [[0, 0], [1, 0.2], [2.5, 1], [7, 7], [8.1, 7.3], [4, 9], [0.4, 1.1]];

/** From `scipy.cluster.hierarchy.linkage(POINTS, method)`, SciPy 1.10. */
// prettier-ignore
const SCIPY: [Linkage, number[][]][] = [
  [SingleLinkage(), [[0, 1, 1.019803903, 2], [6, 7, 1.081665383, 3], [3, 4, 1.140175425, 2], [2, 8, 1.7, 4], [5, 9, 3.605551275, 3], [10, 11, 7.5, 7]]],
  [CompleteLinkage(), [[0, 1, 1.019803903, 2], [3, 4, 1.140175425, 2], [6, 7, 1.170469991, 3], [2, 9, 2.692582404, 4], [5, 8, 4.438468204, 3], [10, 11, 10.904127659, 7]]],
  [GroupAverageLinkage(), [[0, 1, 1.019803903, 2], [6, 7, 1.126067687, 3], [3, 4, 1.140175425, 2], [2, 8, 2.164987336, 4], [5, 9, 4.02200974, 3], [10, 11, 9.212331939, 7]]],
  [WeightedAverageLinkage(), [[0, 1, 1.019803903, 2], [6, 7, 1.126067687, 3], [3, 4, 1.140175425, 2], [2, 8, 2.149335403, 4], [5, 9, 4.02200974, 3], [10, 11, 8.726271064, 7]]],
  [WardLinkage(), [[0, 1, 1.019803903, 2], [3, 4, 1.140175425, 2], [6, 7, 1.160459679, 3], [2, 9, 2.585214369, 4], [5, 8, 4.622409184, 3], [10, 11, 16.643159613, 7]]],
  [CentroidLinkage(), [[0, 1, 1.019803903, 2], [6, 7, 1.004987562, 3], [3, 4, 1.140175425, 2], [2, 8, 2.110818693, 4], [5, 9, 4.00312378, 3], [10, 11, 8.988333488, 7]]],
  [MedianLinkage(), [[0, 1, 1.019803903, 2], [6, 7, 1.004987562, 3], [3, 4, 1.140175425, 2], [2, 8, 2.088659857, 4], [5, 9, 4.00312378, 3], [10, 11, 8.450776592, 7]]],
];

it.each(SCIPY.map(([linkage, matrix]) => ({ name: linkage.definition.name, linkage, matrix })))(
  "gives SciPy's matrix under $name",
  async ({ linkage, matrix }) => {
    const [distance, power] = linkage.reducible ? [EuclideanDistance(), 1] : [SquaredEuclideanDistance(), 2];
    const expected = matrix.map(([left, right, height, size]) => [
      left,
      right,
      expect.closeTo(height ** power, 6),
      size,
    ]);
    for (const algorithm of linkage.reducible ? [AGNES, Anderberg, NNChain] : [AGNES, Anderberg]) {
      expect((await runOn(algorithm({ linkage, distance }), POINTS)).linkage).toEqual(expected);
    }
  },
);

type Points = number[][];
const pairs = (a: Points, b: Points) => a.flatMap((x) => b.map((y) => euclidean(x, y)));
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
const centre = (points: Points) => [0, 1].map((axis) => mean(points.map((point) => point[axis])));
const centroidGap = (a: Points, b: Points) => euclidean(centre(a), centre(b)) ** 2;

/** What the linkages mean, without any update formula. */
const DEFINITIONS: [Linkage, (a: Points, b: Points) => number][] = [
  [SingleLinkage(), (a, b) => Math.min(...pairs(a, b))],
  [CompleteLinkage(), (a, b) => Math.max(...pairs(a, b))],
  [GroupAverageLinkage(), (a, b) => mean(pairs(a, b))],
  [CentroidLinkage(), centroidGap],
  [WardLinkage(), (a, b) => ((2 * a.length * b.length) / (a.length + b.length)) * centroidGap(a, b)],
];

it('always merges a nearest pair, at its true distance, among ties and duplicates too', () =>
  fc.assert(
    fc.asyncProperty(gridPoints(), fc.constantFrom(...DEFINITIONS), async (points, [linkage, between]) => {
      const rows = points.slice(0, 20);
      const result = await runOn((linkage.reducible ? NNChain : Anderberg)({ linkage }), rows);
      const clusters = new Map(rows.map((row, leaf) => [leaf, [row]]));
      for (const [step, [left, right, height, size]] of result.linkage.entries()) {
        const all = [...clusters.values()];
        const [a, b] = [clusters.get(left)!, clusters.get(right)!];
        expect(height).toBeCloseTo(between(a, b), 9);
        expect(height).toBeCloseTo(Math.min(...all.flatMap((x, i) => all.slice(0, i).map((y) => between(x, y)))), 9);
        expect(size).toBe(a.length + b.length);
        clusters.delete(left);
        clusters.delete(right);
        clusters.set(rows.length + step, [...a, ...b]);
      }
      expect(clusters.size).toBe(1);
    }),
  ));

it('breaks ties in Anderberg exactly as in AGNES', () =>
  fc.assert(
    fc.asyncProperty(gridPoints(), fc.constantFrom(...SCIPY), async (rows, [linkage]) => {
      expect(await runOn(Anderberg({ linkage }), rows)).toEqual(await runOn(AGNES({ linkage }), rows));
    }),
    { numRuns: 300 },
  ));

it('keeps NNChain from linkages that are not known to be reducible', () => {
  const Unknown = defineLinkage({ name: 'Unknown', summary: 'Test.', update: () => (toA) => toA });
  for (const linkage of [CentroidLinkage(), MedianLinkage(), Unknown()]) {
    expect(() => NNChain({ linkage })).toThrow(/not reducible.*Anderberg/);
  }
});

it('refuses a linkage that gives no distance', async () => {
  const Broken = defineLinkage({ name: 'Broken', summary: 'Test.', update: () => () => NaN });
  await expect(runOn(Anderberg({ linkage: Broken() }), POINTS)).rejects.toThrow('Broken gave NaN');
});

it('refuses a matrix past the limit before measuring, and names alternatives', async () => {
  const rows = Array.from({ length: 40_000 }, (_, i) => [i]);
  await expect(runOn(NNChain(), rows)).rejects.toMatchObject({
    code: 'KDD_LIMIT',
    message: expect.stringMatching(/6\.4 GB.*31,623 objects.*hdbscan or SLINK.*maxmemory/),
  });
});
