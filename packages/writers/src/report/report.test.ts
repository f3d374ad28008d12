import { createRandom, createRunContext, DenseVector } from '@kdd/core';
import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import { bandColumn } from './columns.js';
import { marksFor } from './marks.js';
import { html } from './markup.js';
import { projectionsOf } from './rows/projections.js';
import { rocCurve } from './sections/outlier.js';

it('escapes every string in a template, however deep', () => {
  const { text } = html`<p title="${'"><'}">${['<&', [html`<b>${"'"}</b>`], false, 0]}</p>`;
  expect(text).toBe('<p title="&#34;&#62;&#60;">&#60;&#38;<b>&#39;</b>0</p>');
});

it.each([0, 1e9])('projects as an eigendecomposition does, %d from the origin', async (offset) => {
  const random = createRandom(1);
  const rows = Array.from({ length: 200 }, () => {
    const [a, b] = [5 * random.gaussian(), 2 * random.gaussian()];
    return [a + b, a - b, random.float() < 0.7 ? 0 : b, random.gaussian() / 2, 0];
  });
  const centred = new Matrix(rows).center('column');
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(centred.transpose().mmul(centred));
  const vectors = rows.map((row) => new DenseVector(row.map((value) => value + offset)));
  const [{ columns, note }] = await projectionsOf({ vectors, byDirection: false }, createRunContext());
  columns.forEach(({ values }, axis) => {
    const expected = centred.mmul(eigenvectorMatrix.getColumnVector(4 - axis)).to1DArray();
    const sign = Math.sign(expected[0] * Number(values[0]));
    expected.forEach((value, row) => expect(sign * Number(values[row])).toBeCloseTo(value, 1));
  });
  const share = (realEigenvalues[3] + realEigenvalues[4]) / realEigenvalues.reduce((a, b) => a + b);
  expect(note).toContain(`${Math.round(100 * share)}% of the variance`);
});

it('offers no projection of rows that are all alike, and stops when aborted', async () => {
  const points = { vectors: [1, 2, 3].map(() => new DenseVector([1, 2, 4])), byDirection: false };
  expect(await projectionsOf(points, createRunContext())).toEqual([]);
  const aborted = createRunContext({ signal: AbortSignal.abort() });
  await expect(projectionsOf(points, aborted)).rejects.toThrow();
});

it('draws a ROC curve whose area is the share of rightly ordered pairs', () => {
  const scores = fc.array(fc.constantFrom(-Infinity, 0, 1, 2, 3, 4, Infinity), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(scores, scores, (positives, negatives) => {
      const points = rocCurve(positives, negatives);
      const area = points.slice(1).reduce((sum, b, at) => sum + ((b.x - points[at].x) * (b.y + points[at].y)) / 2, 0);
      const pairs = positives.flatMap((p) => negatives.map((n): number => (p > n ? 1 : p === n ? 0.5 : 0)));
      expect(area).toBeCloseTo(pairs.reduce((a, b) => a + b) / pairs.length, 9);
    }),
  );
});

it('puts the strongest scores in the top bands, and equal scores in one', () => {
  const labelsOf = (scores: number[], inverted = false) => {
    const { categories, values } = bandColumn('score', { all: scores, shown: scores, inverted });
    return values.map((band) => categories[band!].label);
  };
  const rising = [...Array(100).keys()];
  expect(labelsOf(rising).slice(-2)).toEqual(['above 94 (top 5)', 'above 98 (top 1)']);
  expect(labelsOf(rising, true).slice(19, 21)).toEqual(['below 20 (top 20)', 'the rest']);
  expect(labelsOf([1, 1, 1])).toEqual(['all', 'all', 'all']);
  expect(labelsOf([1, 9, 2])).toEqual(['the rest', 'above 2 (top 1)', 'the rest']);
  expect(labelsOf([0, 1, 1, 0, 1])).toEqual([
    'the rest',
    'above 0 (top 3)',
    'above 0 (top 3)',
    'the rest',
    'above 0 (top 3)',
  ]);
});

it('gives 42 groups different marks, and neighbours different colours', () => {
  expect(new Set(marksFor(Array(42).fill(1)).map((mark) => JSON.stringify(mark))).size).toBe(42);
  const places = [0, 10, 20, 30, 40, 50, 60, 1];
  const marks = marksFor(Array(8).fill(1), (a, b) => Math.abs(places[a] - places[b]));
  expect(marks[7].colour).toBe(marks[6].colour);
});
