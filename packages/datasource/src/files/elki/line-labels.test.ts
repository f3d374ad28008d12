import { otherLabels, type Source } from '@kdd/core';
import { expect, test } from 'vitest';
import { findLabelColumn } from '../../filters/labels.js';
import { load } from '../formats/test-support.js';
import { NumberVectorLabelParser } from './number-vector-label.js';

const sourceOf = async (text: string): Promise<Source> => (await load(text, NumberVectorLabelParser())).source;

test('a quoted label with a space is one label, and the class is not repeated as other labels', async () => {
  const source = await sourceOf('1 2 "New York" big\n3 4 Bonn small\n');
  expect(findLabelColumn(source, 0, 'index').values).toEqual(['New York', 'Bonn']);
  expect([source.classLabels, otherLabels(source)]).toEqual([['New York big', 'Bonn small'], []]);
});

test('lines with different numbers of labels count them from either end', async () => {
  const source = await sourceOf('1 a\n2 b c d\n3 e f\n');
  const valuesAt = (position: number): string => findLabelColumn(source, position, 'index').values.join();
  expect([0, 1, -1].map(valuesAt)).toEqual(['a,b,e', ',c,f', 'a,d,f']);
});

test('a heading names the features even if the first label has several words', async () => {
  const { names, messages } = await load('name x y\nNew York 1 2\nParis 3 4\nLos Angeles 5 6\n');
  expect([names, messages]).toEqual([['x', 'y'], '']);
});
