import { Readable } from 'node:stream';
import { createRunContext } from '@kdd/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputStreamDatabaseConnection } from '../../index.js';
import { load, loadAll } from '../../test-support.js';
import { SimpleTransactionParser } from './simple-transaction.js';

async function baskets(text: string, separator?: string, comment?: string) {
  const parser = SimpleTransactionParser({ separator, comment });
  return (await loadAll(InputStreamDatabaseConnection({ stream: Readable.from([text]), parser })))[0];
}

test("Excel's first line names the separator, and its blank rows are no baskets", async () => {
  const { names, matrix, messages } = await baskets('sep=,\r\nrye bread,tea,\r\n,,\r\ntea,,\r\n');
  expect([names, matrix.join(' '), messages]).toEqual([['rye bread', 'tea'], '1,1 0,1', '']);
});

test('names that are split at their spaces get a warning', async () => {
  expect((await baskets('tea,rye bread\n')).messages).toMatch(/"rye bread".*-parser.colsep ','/);
  expect((await baskets('tea,rye bread\n', ',')).messages).toBe('');
  expect((await baskets('# one, two three\ntea, bread\ntea milk\ntea,"rye bread"\n')).messages).toBe('');
});

test.each(['milk,bread\nbread,butter,eggs\nmilk,tea\ntea,eggs\n', '1,2\n2,3,4\n1,5\n3,5\n'])(
  'the refusal of %j as a table names the parser for baskets',
  (text) => expect(load(text)).rejects.toThrow('-dbc.parser SimpleTransactionParser -parser.colsep ,'),
);

test('true and false are features where they fill the table, or are chosen', async () => {
  expect((await load('a,b\nTRUE,false\nFALSE,true\n')).matrix.join(' ')).toBe('1,0 0,1');
  const mixed = 'x,odd\n1.5,true\n2,false\n3,false\n';
  expect((await load(mixed)).roles).toBe('feature class');
  expect((await load(mixed, { features: ['x', 'odd'] })).matrix.join(' ')).toBe('1.5,1 2,0 3,0');
  await expect(load('x,y\n1,2\n3,4\n5,true\n')).rejects.toThrow('"true" is not a number');
  await expect(load('a,b\ntrue,true\nfalse,true\nture,false\n')).rejects.toThrow(/line 4.*"ture"/);
});

test('lines that are read byte by byte give what the patterns give', async () => {
  // Another way to write the usual pattern of comments keeps the byte reader out.
  const outcome = (text: string, separator?: string, comment?: string) =>
    baskets(text, separator, comment).then(
      ({ names, matrix, source }) => [names, matrix, source.lines],
      (error) => error.message,
    );
  const usual = fc.constantFrom(...'abc  ,,;|\t\n\n', 'a longer name', 'é', 'e\u0301', '茶');
  const odd = fc.constantFrom(...'"\'#/\f\u00a0\u1680\u2003\u2019\u205f\u3000\ufeff', '//', 'sep=;\n');
  const texts = fc.string({ unit: fc.oneof({ arbitrary: usual, weight: 9 }, odd), size: 'medium' });
  await fc.assert(
    fc.asyncProperty(texts, fc.constantFrom(undefined, ',', ';', '|', 'tab', 'space'), async (text, separator) => {
      expect(await outcome(text, separator)).toEqual(await outcome(text, separator, '#|//|;'));
    }),
    { numRuns: 300 },
  );
});

test('any number of items is read, in lines of any length', async () => {
  const item = (number: number) => `${number}`.padEnd(1000, '.');
  const rows = Array.from({ length: 5000 }, (_, row) => [0, 2 * row + 1, 2 * row + 2]);
  rows.push([...Array(100).keys()], [1, 10_000]);
  const stream = Readable.from([rows.map((row) => row.map(item).join(' ')).join('\n')]);
  const dataset = await InputStreamDatabaseConnection({ stream, parser: SimpleTransactionParser() }).open(
    createRunContext(),
  );
  const read: unknown[] = [];
  for await (const { data } of dataset.bundles()) read.push(data.dimensions, data.indices.join());
  expect(read).toEqual([10_001, rows.join()]);
});
