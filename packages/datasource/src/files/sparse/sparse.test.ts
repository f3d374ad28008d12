import { describe, expect, test } from 'vitest';
import { load, recordsOf } from '../test-support.js';

const SPARSE = 'ids,none,1,pear\nd1,1:1.5,3:2\nd2,2:-4\nd3\n';
const LIBSVM = '+1 0:1 2:2\n-1 1:0.5\n';

test('sparse rows are repeated as a table of numbers', async () => {
  expect((await recordsOf(await load(SPARSE))).join(' ')).toBe('ids,none,1,pear d1,1.5,0,2 d2,0,-4,0 d3,0,0,0');
  expect((await recordsOf(await load(LIBSVM))).join(' ')).toBe('class,0,1,2 +1,1,0,2 -1,0,0.5,0');
});

test('of very wide sparse rows only the ids are repeated', async () => {
  const terms = Array.from({ length: 1000 }, (_, term) => `t${term}`);
  expect(await recordsOf(await load(`doc,${terms.join()}\na,7:1\nb,9:1\n`))).toEqual([['doc'], ['a'], ['b']]);
});

describe('the column options', () => {
  test('choose among sparse features', async () => {
    const { names, matrix, source } = await load(SPARSE, { ignore: 'pear' });
    expect([names, matrix.flat(), source.ids]).toEqual([
      ['none', '1'],
      [1.5, 0, 0, -4, 0, 0],
      ['d1', 'd2', 'd3'],
    ]);
    expect((await load(LIBSVM, { features: ['2'] })).matrix).toEqual([[2], [0]]);
  });

  test('take the class away, or make the id one', async () => {
    const { source } = await load(LIBSVM, { class: 'none' });
    expect([source.classLabels, source.labels]).toEqual([undefined, [{ name: 'class', values: ['+1', '-1'] }]]);
    expect((await load(SPARSE, { class: 'ids' })).source.classLabels).toEqual(['d1', 'd2', 'd3']);
  });

  test('are refused where they cannot apply', async () => {
    await expect(load(SPARSE, { class: 'pear' })).rejects.toThrow(/"pear" cannot have the role class/);
    await expect(load(SPARSE, { ignore: 'plum' })).rejects.toThrow(/no column "plum"/);
  });

  test.each([SPARSE, 'ids,none,1,pear\nd1,1.5,0,2\nd2,0,-4,0\nd3,0,0,0\n'])(
    'do not mistake the terms "none" and "1" in %j',
    async (text) => {
      const { names, source } = await load(text, { id: '1', class: 'none', text: 'none' });
      expect([names, source.ids]).toEqual([
        ['none', '1', 'pear'],
        ['d1', 'd2', 'd3'],
      ]);
    },
  );
});

test.each([
  ['a,b,c\n1:1,2:2\n2:1\n', /line 2: The rows start with a pair/],
  ['id,class,a,b\nd1,x,1:1,2:2\nd2,y,2:1\n', /line 2: The second cell of every row is no pair \(here "x"\)/],
  ['id,a,b,c,remark\nd1,1:1,2:2,,ok\nd2,2:1,3:1,,ok\n', /The last cell of every row is no pair/],
  ['c,b,a,id\n,2:2,1:1,d1\n,3:1,2:1,d2\n', /Move that column to the front if it is the id/],
])('the columns of %j are not those of sparse CSV', async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});

test('scores and ratios beside numbers are labels in a table', async () => {
  expect((await load('id,ratio,score,x\na,16:9,2:1,5\nb,4:3,0:0,7\n')).matrix).toEqual([[5], [7]]);
});
