import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { InputStreamDatabaseConnection } from '../../index.js';
import { load, loadAll } from '../../test-support.js';
import { SimpleTransactionParser } from './simple-transaction.js';

async function baskets(text: string, separator?: string) {
  const parser = SimpleTransactionParser({ separator });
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
