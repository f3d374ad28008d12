import { BitVector } from '@kdd/core';
import { expect, test } from 'vitest';
import {
  BitVectorLabelParser,
  SimpleTransactionParser,
  SparseNumberVectorLabelParser,
  TermFrequencyParser,
} from '../index.js';
import { crashesOnMutants, load } from '../test-support.js';

const COUNTED = '# note\n2 2 1.5 0 -1 a\n1 1 4 b c\n0\n';
const TERMS = 'one cat 2 dog 1 cat 1\ntwo dog 4\nthree inf 1 1999 3 cat 4\n';
const BITS = '1 0 2 a\n0 0 -1 "7"\n';
const BASKETS = 'milk "rye bread" milk\n7,milk\n';

test('counted pairs are recognised, in any order of their indexes', async () => {
  const { data, matrix, source, records } = await load(COUNTED);
  expect(data.type).toBe('sparse');
  expect(matrix).toEqual([
    [-1, 0, 1.5],
    [0, 4, 0],
    [0, 0, 0],
  ]);
  expect(source.classLabels).toEqual(['a', 'b c', '']);
  expect(records[1]).toEqual(['1 1 4', 'b c']);
});

test('rows of equal length stay a table', async () => {
  expect((await load('1 0 5\n1 2 6\n1 1 7\n')).data.type).toBe('dense');
});

test.each([
  ['2 0 1\n', /line 1: The line ends before/],
  ['1 0 1 4 2\n', /more than the 1 pair/],
  ['2 3 1 3 2\n', /Index 3 appears twice/],
  ['1 0 x\n', /"x", the value of index 0/],
  ['1 99999999999 1\n', /limit/],
])('counted pairs %j are refused', async (text, message) => {
  await expect(load(text, SparseNumberVectorLabelParser())).rejects.toThrow(message);
});

test('terms are numbered as first seen, and repeats add up', async () => {
  const { names, matrix, source } = await load(TERMS);
  expect(names).toEqual(['cat', 'dog', 'inf', '1999']);
  expect(matrix).toEqual([
    [3, 1, 0, 0],
    [0, 4, 0, 0],
    [4, 0, 1, 3],
  ]);
  expect(source.classLabels).toEqual(['one', 'two', 'three']);
});

test('terms take forced labels, and can be normalised', async () => {
  const { matrix, source } = await load('7 a 1 b 3\n', TermFrequencyParser({ labelIndices: [0], normalize: true }));
  expect([matrix, source.classLabels]).toEqual([[[0.25, 0.75]], ['7']]);
});

test('bits come with labels, and read back the text of a BitVector', async () => {
  const { matrix, source } = await load(BITS, BitVectorLabelParser());
  expect([matrix, source.classLabels]).toEqual([
    [
      [1, 0, 1],
      [0, 0, 0],
    ],
    ['a', '7'],
  ]);
  const bits = Array.from({ length: 70 }, (_, bit) => Number(bit % 3 === 1));
  const read = await load(BitVector.from(bits).toString(), BitVectorLabelParser());
  expect([read.data.type, read.matrix]).toEqual(['bits', [bits]]);
  await expect(load('1 0\n1\n', BitVectorLabelParser())).rejects.toThrow(/line 2: .* 1 bit, but the first has 2/);
});

test('transactions are bits, one for each item', async () => {
  const { data, names, matrix } = await load(BASKETS, SimpleTransactionParser());
  expect([data.type, names, matrix]).toEqual([
    'bits',
    ['milk', 'rye bread', '7'],
    [
      [1, 1, 0],
      [1, 0, 1],
    ],
  ]);
});

test.each([
  ['tab', '\t'],
  ['|', '|'],
  [',', ', '],
])('the separator %s keeps names with spaces whole', async (separator, written) => {
  const { names } = await load(
    `rye bread${written}"a${written}b"${written}tea`,
    SimpleTransactionParser({ separator }),
  );
  expect(names).toEqual(['rye bread', `a${written}b`, 'tea']);
});

test.each([
  ['counted pairs', COUNTED, SparseNumberVectorLabelParser],
  ['terms', TERMS, TermFrequencyParser],
  ['bits', BITS, BitVectorLabelParser],
  ['baskets', BASKETS, SimpleTransactionParser],
])('mutated %s never crash', async (_, text, parser) => {
  expect(await crashesOnMutants(text, parser())).toEqual([]);
});

test('a word without a frequency does not turn terms into documents, and gets a warning', async () => {
  const { names, source, messages } = await load(
    'offer 3 free 2\nnotes 2 tea 1 cake 1\nfree 1 stray money 4\ntea 2 ham\n',
  );
  expect(names).toEqual(['offer', 'free', 'notes', 'tea', 'cake', 'money']);
  expect(source.classLabels).toEqual(['', '', 'stray', 'ham']);
  expect(messages).toMatch(/line 3: "stray" stands among the terms/);
});

test('prose with numbers stays documents', async () => {
  const { data } = await load('last week we bought 3 apples\nthey sold 2 pears and 4 plums\nroom 12 is free\n');
  expect(data.type).toBe('documents');
});
