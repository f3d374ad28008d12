import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crashesOnMutants, load } from '../test-support.js';
import { JsonCursor } from './cursor.js';
import { JsonParser } from './json.js';
import { recordsOf } from './records.js';

const WRAPPED = '{"meta":{"tags":["a"]},"data":{"rows":[\n{"x":1,"at":{"y":2}},\n{"at":{"y":4},"x":3}]},"n":2}';
const LINES = '{"x":1,"y":2}\n\n{"y":4,"x":3}\n';

test.each([
  LINES,
  WRAPPED,
  '[[1,2],[3,4]]',
  '[1,2]\n[3,4]',
  '[["x","y"],[1,2],[3,4]]',
  '\ufeff[\r\n {"x": "1", "y": 2},\r\n {"x": 3, "y": 4}\r\n]',
  '{"x":{"0":1,"1":3},"y":{"0":2,"1":4}}',
  '{"0":{"x":1,"y":2},"1":{"x":3,"y":4}}',
  '{"columns":["x","y"],"index":[0,1],"data":[[1,2],[3,4]]}',
  '{"name":["a","b"],"x":[1,3],"y":[2,4]}',
  '{"id":7,"text":"a b c","year":1,"embedding":[1,2]}\n{"id":9,"text":"d e f","year":2,"embedding":[3,4]}',
])('reads the same two rows from %j', async (text) => {
  expect((await load(text)).matrix).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test('keys may vary, and long ids keep their digits', async () => {
  const { names, matrix, source, records } = await load(
    '{"x":NaN,"id":12345678901234567891,"tags":["NaN"]}\n{"x":null,"y":-Infinity,"id":2}\n{"x":1,"id":3,"constructor":"c"}',
  );
  expect(names).toEqual(['x', 'y']);
  expect(matrix).toEqual([
    [NaN, NaN],
    [NaN, -Infinity],
    [1, NaN],
  ]);
  expect(source.ids).toEqual(['12345678901234567891', '2', '3']);
  expect(records[0]).toEqual(['', '12345678901234567891', '["NaN"]', '', '']);
});

test('text makes documents, also beside an embedding if it is chosen', async () => {
  expect((await load('["a cat","a dog"]')).data).toMatchObject({ type: 'documents', values: ['a cat', 'a dog'] });
  const both = '{"text":"a cat","vector":[1,2]}\n{"text":"a dog","vector":[1,3]}';
  expect((await load(both, JsonParser({ text: 'text' }))).data.type).toBe('documents');
  expect((await load(both, JsonParser({ ignore: 'vector' }))).data.type).toBe('documents');
});

test('options settle what is ambiguous', async () => {
  const keyed = '{"a":[1,2],"b":[3,4]}';
  await expect(load(keyed)).rejects.toThrow(/-json.keys/);
  expect((await load(keyed, JsonParser({ keys: 'rows' }))).source.ids).toEqual(['a', 'b']);
  expect((await load(keyed, JsonParser({ keys: 'columns' }))).matrix).toEqual([
    [1, 3],
    [2, 4],
  ]);
  const two = '{"a":[[1]],"b":[[2]]}';
  await expect(load(two)).rejects.toThrow(/several lists of rows: "a", "b"/);
  expect((await load(two, JsonParser({ list: 'b' }))).matrix).toEqual([[2]]);
});

test.each([
  ['{"x":1}\n{"x":2\n{"x":3}', /line 2: .* never closed/],
  ['[{"x":1},\n{"x":\n1 2}]', /line 3: This is not valid JSON/],
  ['[{"x":1},\n{"x":2}', /line 2: The JSON ends/],
  ['[[1,2],\n[3]]', /line 2: This row has 1 value/],
  ['{"x":1}\n[2]', /line 2: This row is no object/],
  ['[{"x":1}] [{"x":2}]', /the end of the input/],
  ['{"vector":[1,2]}\n{"vector":[1]}', /line 2, column "vector": The value has 1 entry/],
  ['{"vector":[1,2]}\n{"vector":"failed"}', /line 2, column "vector"/],
  ['{"x":1}\n{"x":[2]}\n{"x":3}', /line 2, column "x": "\[2\]" is not a number/],
])('refuses %j', async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});

test('a list gives the values of JSON.parse, however its bytes are cut', async () => {
  const property = fc.asyncProperty(
    fc.array(fc.jsonValue()),
    fc.integer({ min: 1, max: 9 }),
    fc.nat(2),
    async (list, step, indent) => {
      const text = JSON.stringify(
        list,
        (_, value: unknown) => (typeof value === 'number' ? value % 1e15 : value),
        indent,
      );
      const bytes = Buffer.from(text);
      const pieces = Array.from({ length: Math.ceil(bytes.length / step) }, (_, at) =>
        bytes.subarray(at * step, (at + 1) * step),
      );
      const values: unknown[] = [];
      for await (const run of recordsOf(() => new JsonCursor('in', Readable.from(pieces)), [])) {
        values.push(...run.map(({ value }) => value));
      }
      expect(values).toEqual(JSON.parse(text));
    },
  );
  await fc.assert(property, { numRuns: 50 });
});

test.each([LINES, WRAPPED, '[[1,"a"],[2,null]]', '{"a":{"0":[1]},"b":{"0":2}}'])(
  'mutants of %j never crash',
  async (text) => {
    expect(await crashesOnMutants(text, JsonParser())).toEqual([]);
  },
);
