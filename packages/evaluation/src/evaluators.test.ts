import {
  clustering,
  createBundle,
  createRunContext,
  outlierScores,
  selectFromBundle,
  toSparse,
  type Bundle,
} from '@kdd/core';
import { Relation } from '@kdd/database';
import { ManhattanDistance } from '@kdd/distance';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { denseColumn } from '../../../test/support/points.js';
import { contingencyOf } from './external/contingency.js';
import { adjustedMutualInformation } from './external/information.js';
import * as all from './index.js';
import { rankingMeasures } from './outlier/ranking.js';

// Expected values with many digits are scikit-learn's.

const list = <T>(length: number, at: (i: number) => T): T[] => Array.from({ length }, (_, i) => at(i));
const points = list(60, (i) => [
  (i % 3) * 2 + Math.sin(i * 1.7),
  Math.max(0, Math.cos(i * 0.9)) * (1 + (i % 3)),
  i % 4 ? 0 : 1 + i / 30,
]);
const clusterOf = list(60, (i) => (i % 11 === 0 ? -1 : i % 7 ? i % 3 : 3));
const classes = list(60, (i) => 'abc'[i % 3]);

const bundleOf = (rows: number[][], classLabels?: string[]) =>
  createBundle(denseColumn(rows), { name: 'points', format: 'test', classLabels });
const bundle = bundleOf(points, classes);
const result = clustering(bundle, clusterOf);
const close = (values: Record<string, number>) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 9)]));

async function judge(evaluator: all.Evaluator, judged: any = result, data: Bundle = bundle, more = {}): Promise<any> {
  const said: string[] = [];
  const say = (text: string) => void said.push(text);
  const context = createRunContext({ logger: { warn: say, note: say, debug() {} } });
  const measures = await evaluator.evaluate({ ...context, result: judged, relation: new Relation(data), ...more });
  return Object.defineProperty({ ...measures }, 'said', { value: said.join('\n') });
}

describe('against labels', () => {
  it('gives every measure', async () => {
    expect(await judge(all.EvaluateClustering())).toEqual(
      close({
        ari: 0.6257627282155175,
        nmi: 0.6389811679147535,
        ami: 0.6174685293496963,
        rand: 0.8514124293785311,
        fowlkesMallows: 0.7373727318622474,
        homogeneity: 0.7686590903571323,
        completeness: 0.5467421204811342,
        pairPrecision: 0.9115281501340483,
        pairRecall: 0.5964912280701754,
        pairF1: 0.721102863202545,
        pairJaccard: 0.5638474295190713,
        purity: 51 / 60,
        inversePurity: 46 / 60,
      }),
    );
    expect((await judge(all.EvaluateClustering({ selfPairs: true }))).pairF1).toBeCloseTo(0.7377866400797607, 12);
    expect((await judge(all.EvaluateClustering({ noiseSpecial: true }))).ari).toBeCloseTo(0.6358024691358025, 12);
  });

  it('corrects large tables for chance', () => {
    const table = contingencyOf(
      list(20_000, (i) => (i % 3 ? i % 7 : (i * i) % 40)),
      list(20_000, (i) => i % 7),
    );
    expect(adjustedMutualInformation(table)).toBeCloseTo(0.5190618757082239, 10);
  });

  it.each([
    [[0, 1, 0, 1], 'aabb', { ari: -0.5, nmi: 0, ami: -0.5 }],
    [[1, 1, 0], 'aab', { ari: 1, nmi: 1, ami: 1 }],
    [[0, 0, 0], 'aaa', { ari: 1, nmi: 1, ami: 1 }],
    [[0, 1, 2], 'abc', { ari: 1, nmi: 1, ami: 1 }],
    [[0, 0, 0, 0], 'aabb', { ari: 0, nmi: 0, ami: 0 }],
    [[0, 1, 2], 'aaa', { ari: 0, nmi: 0, ami: 0 }],
  ])('scores %j against %s', async (clusters, labels, expected) => {
    const data = bundleOf(points.slice(0, labels.length), [...labels]);
    const measures = await judge(all.EvaluateClustering(), clustering(data, clusters), data);
    expect(measures).toMatchObject(close(expected));
    expect(Object.values(measures)).not.toContain(NaN);
  });

  it('skips unknown labels and rows that were left out, and warns if none remain', async () => {
    const wider = bundleOf([[9, 9, 9], ...points, [9, 9, 9]], ['a', ...classes, '']);
    const kept = selectFromBundle(
      wider,
      list(61, (i) => 61 - i),
    );
    const reordered = clustering(kept, [...clusterOf, 0].reverse());
    for (const evaluator of [all.EvaluateClustering(), all.AutomaticEvaluation()])
      expect(await judge(evaluator, reordered, kept)).toEqual(close(await judge(evaluator)));
    expect((await judge(all.EvaluateClustering(), result, bundleOf(points))).said).toContain('-columns.class');
  });
});

describe('without labels', () => {
  const shuffled = selectFromBundle(
    bundleOf([...points, [9, 9, 9]]),
    list(60, (i) => 59 - i),
  );
  const storages: [Bundle, any][] = [
    [bundle, result],
    [{ ...bundle, data: toSparse(bundle.data) }, result],
    [shuffled, clustering(shuffled, clusterOf.toReversed())],
  ];

  it.each([
    ['MERGE_NOISE', 0.12646045071302028, 3.5172965823352826, 16.066241571742346, 134.71673003635553],
    ['TREAT_NOISE_AS_SINGLETONS', -0.3419462751114985, 1.5152654701350983, 8.914725679454477, 112.15593389696741],
    ['IGNORE_NOISE', 0.19774262597831635, 1.505978774602824, 23.258690418371426, 112.15593389696741],
  ] as const)('scores with %s', async (noiseHandling, silhouette, daviesBouldin, calinskiHarabasz, squaredError) => {
    for (const [data, judged] of storages) {
      const measures = {
        ...(await judge(all.Silhouette({ noiseHandling, noPenalty: true }), judged, data)),
        ...(await judge(all.DaviesBouldinIndex({ noiseHandling }), judged, data)),
        ...(await judge(all.VarianceRatioCriterion({ noiseHandling, noPenalty: true }), judged, data)),
        ...(await judge(all.SquaredErrors({ noiseHandling }), judged, data)),
      };
      // scikit-learn's distances are off by 1e-8 where they should be 0.
      expect(measures.daviesBouldin).toBeCloseTo(daviesBouldin, 6);
      expect(measures).toMatchObject(close({ silhouette, calinskiHarabasz, squaredError, noiseShare: 0.1 }));
    }
  });

  it('counts ignored noise as 0, and says what it did', async () => {
    const measures = await judge(all.Silhouette({ noiseHandling: 'IGNORE_NOISE' }));
    expect(measures.silhouette).toBeCloseTo(0.9 * 0.19774262597831635, 9);
    expect(measures.said).toContain('noise is no cluster');
  });

  it('keeps its digits far from the origin', async () => {
    const far = bundleOf(points.map((point) => point.map((value) => value + 1e9)));
    expect((await judge(all.VarianceRatioCriterion(), result, far)).calinskiHarabasz).toBeCloseTo(8.914725679454477, 4);
  });

  it('samples large data, and says so', async () => {
    const data = bundleOf(list(1500, (i) => [(i % 2) * 4 + Math.sin(i)]));
    const halves = clustering(
      data,
      list(1500, (i) => i % 2),
    );
    const exact = await judge(all.Silhouette(), halves, data);
    const sampled = await judge(all.Silhouette({ sampleSize: 400 }), halves, data);
    expect(sampled.silhouette).toBeCloseTo(exact.silhouette, 1);
    expect([exact.said, sampled.said]).toEqual(['', 'The silhouette is from a sample of 400 of 1,500 rows.']);
  });

  it('gives no score to one cluster', async () => {
    for (const evaluator of [all.Silhouette(), all.DaviesBouldinIndex(), all.VarianceRatioCriterion()])
      expect(
        await judge(
          evaluator,
          clustering(
            bundle,
            list(60, () => 0),
          ),
        ),
      ).toEqual({});
  });

  it("scores a sweep by the algorithm's distance, unless it is mostly noise", async () => {
    const swept = (clusters: number[]) => ({ ...clustering(bundle, clusters), swept: { k: 4 } });
    const distance = ManhattanDistance();
    const byManhattan = await judge(all.AutomaticEvaluation(), swept(clusterOf), bundleOf(points), {
      algorithm: { options: { distance } },
    });
    expect(byManhattan).toEqual(await judge(all.Silhouette({ distance, noiseHandling: 'IGNORE_NOISE' })));
    const noisy = swept(list(60, (i) => (i < 6 ? i % 3 : -1)));
    expect(await judge(all.AutomaticEvaluation(), noisy, bundleOf(points))).toEqual({ noiseShare: 0.9 });
  });
});

describe('outlier scores', () => {
  const data = bundleOf(
    points,
    list(60, (i) => (i % 5 ? 'usual' : 'odd')),
  );
  const scoreOf = (i: number) => Math.round(3 * Math.sin(i * 1.3) + (i % 5 ? 0 : 2));
  const expected = { rocAuc: 0.9739583333333334, averagePrecision: 0.8995098039215687 };

  it('ranks against the smallest class, inverted or not', async () => {
    for (const scores of [outlierScores(data, scoreOf), outlierScores(data, (i) => -scoreOf(i), { inverted: true })]) {
      const measures = await judge(all.AutomaticEvaluation(), scores, data);
      expect(measures).toMatchObject(close(expected));
      expect(measures.said).toContain('"odd" with 12 rows');
    }
  });

  it('takes a pattern, and warns of one that matches nothing', async () => {
    const scores = outlierScores(data, scoreOf);
    expect(await judge(all.OutlierROCCurve({ positive: 'su' }), scores, data)).toEqual(
      close({ rocAuc: 1 - expected.rocAuc }),
    );
    expect(await judge(all.OutlierRankingEvaluation({ positive: '^o' }), scores, data)).toMatchObject(
      close({ maximumF1: 0.8571428571428571 }),
    );
    expect((await judge(all.OutlierPrecisionRecallCurve({ positive: 'x' }), scores, data)).said).toContain(
      'matches no class. The classes are "odd", "usual"',
    );
  });

  it('follows the definitions, with ties and infinite scores', () => {
    const scores = fc.array(fc.constantFrom(-Infinity, -0, 0, 1, 2, 3, Infinity), { minLength: 1 });
    const average = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
    fc.assert(
      fc.property(scores, scores, fc.integer({ min: 1, max: 2 }), (positives, negatives, n) => {
        const ranked = [...positives, ...negatives].sort((a, b) => (a === b ? 0 : b - a));
        const from = (values: number[], least: number) => values.filter((value) => value >= least).length;
        const placesOf = (score: number) => [...ranked.keys()].filter((place) => ranked[place] === score);
        const chanceOfTop = (score: number) => average(placesOf(score).map((place) => Number(place < n)));
        expect(rankingMeasures({ positives, negatives }, n)).toMatchObject(
          close({
            rocAuc: average(positives.flatMap((p) => negatives.map((q) => (p === q ? 0.5 : Number(p > q))))),
            averagePrecision: average(positives.map((p) => from(positives, p) / from(ranked, p))),
            precisionAtN: (average(positives.map(chanceOfTop)) * positives.length) / n,
          }),
        );
      }),
    );
  });
});
