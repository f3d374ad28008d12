import { BitVector, SparseVector } from '@kdd/core';
import { CosineDistance, ManhattanDistance } from '@kdd/distance';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as f from './index.js';
import { gap, load, read, replay } from './test-support.js';

const tables = fc.integer({ min: 1, max: 5 }).chain((width) => {
  const cell = fc.oneof(fc.constant(0), fc.integer({ min: -9, max: 30 }));
  return fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 9 });
});
const sparse = (rows: number[][]) =>
  rows.map(
    (row) =>
      new SparseVector(
        row.length,
        [...row.keys()].filter((at) => row[at]),
        row.filter(Boolean),
      ),
  );
const mean = (xs: number[]) => xs.reduce((a, b) => a + b) / xs.length;
const median = (xs: number[]) => mean(xs.toSorted((a, b) => a - b).slice((xs.length - 1) >> 1, (xs.length >> 1) + 1));

type Formula = (x: number, column: number[], row: number[]) => number;
const formulas: [string, f.Filter, Formula][] = [
  [
    'min-max',
    f.AttributeWiseMinMaxNormalization(),
    (x, c) => (x - Math.min(...c)) / (Math.max(...c) - Math.min(...c) || 1),
  ],
  [
    'variance',
    f.AttributeWiseVarianceNormalization(),
    (x, c) => (x - mean(c)) / (Math.sqrt(mean(c.map((y) => (y - mean(c)) ** 2))) || 1),
  ],
  [
    'MAD',
    f.AttributeWiseMADNormalization(),
    (x, c) => {
      const deviations = c.map((y) => Math.abs(y - median(c)));
      return (x - median(c)) / (1.482602218505602 * median(deviations) || 1.2533141373155001 * mean(deviations) || 1);
    },
  ],
  ['IDF', f.InverseDocumentFrequencyNormalization(), (x, c) => x && x * Math.log(c.length / c.filter(Boolean).length)],
  ['sublinear TF', f.SublinearTermFrequencyNormalization(), (x) => x && Math.sign(x) * (1 + Math.log(Math.abs(x)))],
  ['length', f.LengthNormalization(), (x, _, row) => x && x / Math.hypot(...row)],
  [
    'Manhattan length',
    f.LengthNormalization({ norm: ManhattanDistance() }),
    (x, _, row) => x && x / row.length / mean(row.map(Math.abs)),
  ],
];

describe('normalisations', () => {
  it.each(formulas)('%s follows its formula, dense, sparse and restored', async (_name, filter, formula) => {
    await fc.assert(
      fc.asyncProperty(tables, fc.boolean(), async (rows, isSparse) => {
        const expected = rows.map((row) =>
          row.map((x, at) =>
            formula(
              x,
              rows.map((other) => other[at]),
              row,
            ),
          ),
        );
        const data = isSparse ? sparse(rows) : rows;
        const fit = await load({ data, filters: [filter] });
        expect(gap(fit.rows, expected)).toBeLessThan(1e-11);
        expect(gap((await replay(fit.fitted, { data: data.slice(-1) })).rows, fit.rows.slice(-1))).toBe(0);
        if (fit.bundle.data.type === 'sparse') expect(fit.bundle.data.values).not.toContain(0);
        else expect(fit.said.includes('now dense')).toBe(isSparse);
      }),
      { numRuns: 40 },
    );
  });

  it('keeps counts sparse under min-max', async () => {
    const { bundle } = await load({
      data: sparse([
        [0, 4],
        [2, 0],
      ]),
      filters: [f.AttributeWiseMinMaxNormalization()],
    });
    expect(bundle.data.type).toBe('sparse');
  });

  it('turns a constant into 0 though its mean is rounded', async () => {
    const { rows } = await load({ data: [[0.1], [0.1], [0.1]], filters: [f.AttributeWiseVarianceNormalization()] });
    expect(rows).toEqual([[0], [0], [0]]);
  });

  it('scales rows whose squares overflow or vanish', async () => {
    const { rows } = await load({
      data: [
        [3e200, 4e200],
        [3e-200, 4e-200],
      ],
      filters: [f.LengthNormalization()],
    });
    expect(
      gap(rows, [
        [0.6, 0.8],
        [0.6, 0.8],
      ]),
    ).toBeLessThan(1e-15);
    expect((await load({ data: [[1]], filters: [f.LengthNormalization({ norm: CosineDistance() })] })).said).toContain(
      'norm',
    );
  });

  it('takes given bounds, means and deviations', async () => {
    const rowsWith = async (filter: f.Filter) => (await load({ data: [[5, 5]], filters: [filter] })).rows;
    expect(await rowsWith(f.AttributeWiseMinMaxNormalization({ min: [0, 1], max: [10, 3] }))).toEqual([[0.5, 2]]);
    expect(await rowsWith(f.AttributeWiseVarianceNormalization({ mean: [1], stddev: [2] }))).toEqual([[2, 2]]);
    await expect(rowsWith(f.AttributeWiseMinMaxNormalization({ min: [0, 0, 0], max: [1, 1, 1] }))).rejects.toThrow(
      '2 features',
    );
    expect(() => f.AttributeWiseMinMaxNormalization({ min: [0] })).toThrow('go together');
  });

  it('measures around a missing value, and leaves it in its place', async () => {
    const data = [
      [0, 0],
      [2, NaN],
      [4, 8],
    ];
    const scale = f.AttributeWiseMinMaxNormalization();
    await expect(load({ data, filters: [scale] })).rejects.toThrow('Row 2 has a missing value (NaN) in feature "1"');
    expect((await load({ data, filters: [scale, f.DropNaNFilter()] })).rows).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });
});

describe('PCA', () => {
  const pca = f.GlobalPrincipalComponentAnalysisTransform;
  const tall = [
    [2, 0, 1],
    [1, 3, 0],
    [4, 1, 5],
    [0, 2, 2],
    [7, 5, 3],
  ];

  // The expected scores are from numpy.linalg.svd.
  it('agrees with numpy on more rows than features, and on fewer', async () => {
    const filters = [pca({ mode: 'CENTER_ROTATE' })];
    const tallScores = [
      [-1.934155365, -0.807636208, -1.589580693],
      [-2.099335517, 2.076341481, 0.039955501],
      [1.68137146, -2.77753371, 0.422251709],
      [-2.524947175, -0.014624756, 1.242750127],
      [4.877066598, 1.523453193, -0.115376643],
    ];
    expect(gap((await load({ data: tall, filters })).rows, tallScores)).toBeLessThan(1e-8);
    const wide = [
      [2, 0, 1, 9],
      [1, 3, 0, 4],
      [4, 1, 5, 0],
    ];
    const wideScores = [
      [4.648314566, -1.749239366],
      [0.781279332, 2.838356791],
      [-5.429593898, -1.089117425],
    ];
    expect(gap((await load({ data: wide, filters })).rows, wideScores)).toBeLessThan(1e-8);
  });

  it('whitens any table, and repeats that after a restore', async () => {
    await fc.assert(
      fc.asyncProperty(tables, async (data) => {
        fc.pre(new Set(data.map(String)).size > 1);
        const { rows, names, fitted } = await load({ data, filters: [pca()] });
        const covariance = names.map((_, i) => names.map((_, j) => mean(rows.map((row) => row[i] * row[j]))));
        expect(
          gap(
            covariance,
            names.map((a) => names.map((b) => Number(a === b))),
          ),
        ).toBeLessThan(1e-7);
        expect(gap((await replay(fitted, { data: data.slice(1) })).rows, rows.slice(1))).toBe(0);
      }),
    );
  });

  // The variances are 8.227, 3.000 and 0.853.
  it.each([
    [f.FirstNEigenPairFilter({ n: 1 }), 1],
    [f.FirstNEigenPairFilter({ n: 9 }), 3],
    [f.PercentageEigenPairFilter(), 2],
    [f.PercentageEigenPairFilter({ alpha: 1 }), 3],
    [f.LimitEigenPairFilter({ delta: 0.5 }), 1],
    [f.LimitEigenPairFilter({ delta: 0.9, absolute: true }), 2],
  ])('keeps the components that its filter asks for (%#)', async (filter, count) => {
    expect((await load({ data: tall, filters: [pca({ filter })] })).names).toHaveLength(count);
  });

  it('refuses equal rows, and a matrix past its limit', async () => {
    await expect(load({ data: [[0.1], [0.1], [0.1]], filters: [pca()] })).rejects.toThrow('all are equal');
    const data = Array.from({ length: 2001 }, () => new SparseVector(2001, [], []));
    await expect(load({ data, filters: [pca()] })).rejects.toMatchObject({ code: 'KDD_LIMIT' });
  });
});

describe('new rows', () => {
  const featureNames = ['a', 'b', 'c'];
  const aligned = async (data: any, features: string[] | number) => {
    const column = f.alignFeatures(await read({ data, featureNames }), features).data;
    return [column.type, (await load({ data: column })).rows[0]];
  };

  it('are aligned by name', async () => {
    expect(await aligned([[1, 2, 3]], ['c', 'a'])).toEqual(['dense', [3, 1]]);
    expect(await aligned(sparse([[1, 2, 3]]), ['c', 'z', 'a'])).toEqual(['sparse', [3, 0, 1]]);
    expect(await aligned([BitVector.parse('1 1 0')], ['c', 'z', 'a'])).toEqual(['bits', [0, 0, 1]]);
    await expect(aligned([[1, 2, 3]], ['a', 'z'])).rejects.toThrow('lack the feature "z"');
  });

  it('are aligned by position where there are no names', async () => {
    expect(await aligned(sparse([[1, 2, 3]]), 2)).toEqual(['sparse', [1, 2]]);
    expect(await aligned([[1, 2, 3]], ['0', '1', '2'])).toEqual(['dense', [1, 2, 3]]);
    await expect(aligned([[1, 2, 3]], 2)).rejects.toThrow('3 features, but 2');
  });

  it('are scaled by name, whatever their order', async () => {
    const { fitted } = await load({
      data: [
        { a: 0, b: 0 },
        { a: 2, b: 10 },
      ],
      filters: [f.AttributeWiseMinMaxNormalization()],
    });
    expect((await replay(fitted, { data: [{ b: 20, extra: 1, a: 1 }] })).rows).toEqual([[0.5, 2]]);
  });

  it.each([
    [f.AttributeWiseMADNormalization(), { features: 1, centres: [0], spreads: [0] }],
    [f.AttributeWiseMinMaxNormalization(), { features: 2, centres: [0], spreads: [1] }],
    [f.InverseDocumentFrequencyNormalization(), { features: ['a', 'a'], weights: [1, 1] }],
    [f.GlobalPrincipalComponentAnalysisTransform(), { features: 2, means: [0, 0], projection: [[1]] }],
    [f.NumberVectorFeatureSelectionFilter({ selected: [0] }), { features: 2, kept: [2] }],
    [f.OneHotEncoding(), { features: 0, columns: [{ name: 'a' }] }],
    [f.TermVectors(), { documents: 1, names: ['a'], keys: ['a'], frequencies: [2] }],
    [f.SparseVectorFieldFilter(), null],
  ])('are not given to a damaged state (%#)', (filter, state) => {
    expect(() => filter.restore(state)).toThrow(expect.objectContaining({ code: 'KDD_STORAGE' }));
  });
});
