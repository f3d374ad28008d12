import { expect, test } from 'vitest';
import { load, recordsOf } from '../test-support.js';

test('output spells numbers with a point, and leaves ids and text as they are', async () => {
  const text = 'id;x;y;z;note\n1,0;1,50;1.200,5;−2,5;3,5 m\n2,0;?;NA;-;a\n3,0;-2e3;1 000;7;b\n';
  const loaded = await load(text, { ignore: 'z' }, { missing: 'keep' });
  expect((await recordsOf(loaded)).slice(1)).toEqual([
    ['1,0', '1.50', '1200.5', '-2.5', '3,5 m'],
    ['2,0', '', 'NA', '', 'a'],
    ['3,0', '-2e3', '1000', '7', 'b'],
  ]);
});

test('output drops the grouping of digits, and keeps the zeros of a code', async () => {
  expect((await recordsOf(await load('zip,x\n02134,"1,200.5"\n10001,3\n'))).join(' ')).toBe(
    'zip,x 02134,1200.5 10001,3',
  );
});

test('a header that comes again is named as such', async () => {
  await expect(load('x,y\n1,2\n2,3\nx,y\n4,5\n')).rejects.toThrow(/line 4.*repeats the header/);
});

test('the decimal mark can be named for numbers in JSON strings', async () => {
  const { matrix } = await load('[{"a":"1,5","b":2.5},{"a":"2,5","b":4}]', { decimal: 'comma' });
  expect(matrix.flat()).toEqual([1.5, 2.5, 2.5, 4]);
});

test('prose that is taken for a table names the way to read it as documents', async () => {
  const text =
    'Hello, how are you today\nThe train leaves, as ever, at nine\nWe need more players\nShe left, they say\n';
  await expect(load(text)).rejects.toThrow(/one document, give -parser.colsep none/);
  expect((await load(text, { separator: 'none' })).data).toMatchObject({ type: 'documents', size: 4 });
});
