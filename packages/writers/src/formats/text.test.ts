import { DenseVector, FeatureVector } from '@kdd/core';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvLine } from './csv-text.js';
import { jsonText } from './json-text.js';

const json = (value) => [...jsonText(value)].join('');

it('writes what JSON.stringify writes', () => {
  fc.assert(fc.property(fc.jsonValue(), (value) => json(value) === JSON.stringify(value)));
  const long = { list: [...Array(20_000).keys()], vector: FeatureVector.from(['a"', 'b'], new DenseVector([2, 0])) };
  expect(json(long)).toBe(JSON.stringify(long));
});

it('writes non-finite numbers as strings, and typed arrays as lists', () => {
  expect(json({ scores: Float64Array.of(NaN, -Infinity, 1), top: Infinity })).toBe(
    '{"scores":["NaN","-Infinity",1],"top":"Infinity"}',
  );
});

it('writes CSV that reads back, but for the apostrophe that stops a formula', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1,;"\' \t\r\n=+-@é') });
  fc.assert(
    fc.property(fc.array(cell, { minLength: 2 }), (cells) => {
      const [read] = parse(csvLine(cells));
      expect(read.map((text, i) => (text === `'${cells[i]}` ? cells[i] : text))).toEqual(cells);
      for (const text of read) expect(text).not.toMatch(/^\s*([=@]|[+-].*[a=+@-])/s);
    }),
  );
});

it('leaves signed numbers as they are', () => {
  expect(csvLine(['-1.5e-3', '+7', -2, null, '=1+1', '-1+1'])).toBe("-1.5e-3,+7,-2,,'=1+1,'-1+1\n");
});

it('writes long lists in short pieces, however deep they lie', () => {
  const rows = Array.from({ length: 50_000 }, (_, i) => [i, i / 3, i % 9000 === 0 ? Infinity : null]);
  const pieces = [...jsonText({ results: [{ rows }] })];
  const spelled = (_key, value) => (value === Infinity ? 'Infinity' : value);
  expect(pieces.join('') === JSON.stringify({ results: [{ rows }] }, spelled)).toBe(true);
  expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(200_000);
});
