import { expect, test } from 'vitest';
import { load } from '../test-support.js';

const PROSE = 'The quick brown fox jumps over the lazy dog';

test.each([
  ['ID,x\n7,1\n9,2', 'id feature'],
  ['index,x,label\n7,1,0\n9,2,1', 'id feature class'],
  ['name,id,x\na,7,1\nb,9,2', 'label id feature'],
  ['city,x,kind\na,1,u\nb,2,u\nc,3,v\nd,4,v', 'id feature class'],
  ['day,stamp,zip,x\n2024-01-02,20240102,01234,1\n2024-01-02,20240103,98765,2', 'label label label feature'],
  ['x,gap,y\n1,,2\n3,NA,4', 'feature ignored feature'],
  ['id,text,year\n1,red fox,1999\n2,lazy dog,2001', 'id text label'],
  [`who,remark,stars\nann,${PROSE},1\nbob,${PROSE} again,2`, 'id text label'],
  [`${PROSE}, twice\n${PROSE}\nA dog, a fox, a hen\n${PROSE} again`, 'text'],
  ['ids,price,class,text,date\nd1,0.5,0.25,0,1\nd2,0,0.75,1.5,0', 'id feature feature feature feature'],
])('infers the roles in %j', async (text, roles) => expect((await load(text)).roles).toBe(roles));

test.each([
  [{ id: 'none' }, 'feature feature feature feature class'],
  [{ id: 'b' }, 'feature feature id feature class'],
  [{ features: '2-4', ignore: 'B' }, 'id feature ignored feature class'],
  [{ features: ['a', 4] }, 'id feature label feature class'],
  [{ class: 'c' }, 'id feature feature class label'],
  [{ labels: ['a', 'class'] }, 'id label feature feature label'],
  [{ text: 'class' }, 'id label label label text'],
])('obeys %j', async (options, roles) => {
  expect((await load('id,a,b,c,class\n1,2,3,4,u\n5,6,7,8,v\n', options)).roles).toBe(roles);
});

test('names the columns when a choice matches none', async () => {
  await expect(load('a,b\n1,2\n', { id: 'c' })).rejects.toThrow(/no column "c".*"a", "b"/);
  await expect(load('a,b\n1,2\n', { id: 'a', class: 1 })).rejects.toThrow(/already has the role id/);
});

test.each([
  ['n,x\n1,5\n2,3\n3,8\n4,1\n5,1\n', /row counter.*"n"/],
  ['x,y\n1,2\n3,oops\n4,bad\n', /more text than numbers: "y"/],
  ['x,share\n1,5%\n2,7%\n', /unit or symbol: "share"/],
  ['name,x\na,1\nb,2\nTotal,3\n', /last row is called "Total"/],
])('warns about %j', async (text, message) => expect((await load(text)).messages).toMatch(message));

test('a column that is empty in the first rows is still a feature', async () => {
  const { roles } = await load(`x,y\n${'1,\n'.repeat(20_000)}2,3\n`, {}, { missing: 'keep' });
  expect(roles).toBe('feature feature');
});
