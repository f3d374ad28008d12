import { createRandom, DenseVector, FeatureVector, itemsetsOnDemand, unreadItemsets } from '@kdd/core';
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
  expect(pieces.join('') === JSON.stringify({ results: [{ rows }] }, spelled)).toBe(true);
  expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(200_000);
});

const spelled = (_key, value) => (typeof value === 'number' && !Number.isFinite(value) ? String(value) : value);

it('writes long lists of numbers digit for digit as JavaScript does', () => {
  const random = createRandom(1);
  const anyBits = new Float64Array(Uint8Array.from({ length: 160_000 }, () => random.int(256)).buffer);
  const around = (value) => [value, value * (1 + Number.EPSILON), -value * (1 - Number.EPSILON / 2)];
  const lists = [
    [...anyBits],
    Array.from({ length: 2100 }, (_, i) => around(2 ** (i - 1075))).flat(),
    Array.from({ length: 640 }, (_, i) => around(Number(`1e${i - 325}`))).flat(),
    Array.from({ length: 9000 }, (_, i) => Number(`${random.int(10 ** (i % 9))}e${random.int(40) - 20}`)),
    Array.from({ length: 4096 }, (_, i) => [null, i * Number.MIN_VALUE, -i, NaN, -Infinity][i % 5]),
    [...Array(5000).keys(), 'and', { more: Infinity }, 1],
  ];
  for (const list of lists) expect(json(list).split(',')).toEqual(JSON.stringify(list, spelled).split(','));
});

const anyNames = fc.uniqueArray(fc.string({ unit: fc.constantFrom(...'a"\\,:\n\ufeffé😀', '\ud800') }), {
  minLength: 1,
});

it('writes vectors by name, whatever the names are', () => {
  const vector = (names) =>
    new FeatureVector(
      names,
      [...names.keys()],
      [...names.keys()].map((i) => (i % 3) / 7),
    );
  fc.assert(fc.property(fc.array(anyNames), (lists) => json(lists.map(vector)) === JSON.stringify(lists.map(vector))));
  const wide = vector(Array.from({ length: 140_000 }, (_, i) => `a rather long name ${i}`));
  expect(json(wide) === JSON.stringify(wide)).toBe(true);
});

it('writes itemsets from their table as it would from their objects', () => {
  const expectSame = (names, sets) => {
    const offsets = new Uint32Array(sets.length + 1);
    sets.forEach((set, at) => (offsets[at + 1] = offsets[at] + set.length));
    const supports = Uint32Array.from(sets.keys(), (at) => 1 + at ** 2);
    const results = [itemsetsOnDemand({ names, offsets, entries: Uint32Array.from(sets.flat()), supports })];
    const text = json(results);
    expect(unreadItemsets(results[0])).toBeDefined();
    expect(text === JSON.stringify(results) && text === json(results)).toBe(true);
  };
  const withSets = (names) => fc.tuple(fc.constant(names), fc.array(fc.subarray([...names.keys()], { minLength: 1 })));
  fc.assert(fc.property(anyNames.chain(withSets), ([names, sets]) => expectSame(names, sets)));
  const many = Array.from({ length: 5000 }, (_, i) => `item ${i}`);
  expectSame(many, [...[...many.keys()].map((item) => [item]), [...many.keys()]]);
  expectSame(['a', 'b'.repeat(300_000)], Array(9).fill([0, 1]));
});
