import { expect, it } from 'vitest';
import { kdd, kddJson, scratchFolder } from './support/index.js';

const SHOP = 'milk bread\nbread butter eggs\nmilk bread butter\nmilk eggs\nbread butter\n';
const MINE = ['-algorithm', 'fpgrowth', '-minsupp', '2'];
const RULES = ['-algorithm', 'rules', '-minsupp', '2', '-minmeasure', '0.7'];
const runOn = (name: string, text: string, args: string[]) =>
  kdd(['-in', name, ...args], { cwd: scratchFolder({ [name]: text }) });

it('summarizes the most frequent sets and the strongest rules', async () => {
  const { stdout } = await runOn('shop.basket', SHOP, [
    '-algorithm',
    'eclat,rules',
    '-minsupp',
    '2',
    ...RULES.slice(2),
  ]);
  expect(stdout).toContain('6 frequent itemsets in at least 2 of 5 transactions');
  expect(stdout).toMatch(/combinations\n +3 +60% +bread, butter\n +2 +40% +milk, bread\n/);
  expect(stdout).toMatch(/strongest rules\n +3 +1\.000 +1\.250 +0\.1200 +Infinity +butter → bread\n/);
});

it("writes ELKI's lines", async () => {
  const args = ['-algorithm', 'apriori,rules', '-minsupp', '3', ...RULES.slice(2), '-resulthandler', 'ResultWriter'];
  const { stdout } = await runOn('shop.basket', SHOP, args);
  expect(stdout.split('\n').filter((line) => /^[^#]/.test(line))).toEqual([
    'milk: 3',
    'bread: 4',
    'butter: 3',
    'bread, butter: 3',
    'butter: 3 --> bread: 3 : 1.0',
    'bread: 4 --> butter: 3 : 0.75',
  ]);
});

it('writes tables in which names stay apart and stay text', async () => {
  const text = '=sum "salt, fine"\n=sum "salt, fine"\nx\nx\n';
  expect((await runOn('a.basket', text, [...MINE, '-maximal', '-format', 'csv'])).stdout).toBe(
    `items,length,support,share\nx,1,2,0.5\n"'=sum, ""salt, fine""",2,2,0.5\n`,
  );
  expect((await runOn('shop.basket', SHOP, [...RULES, '-format', 'csv'])).stdout.split('\n', 2)).toEqual([
    'antecedent,consequent,support,antecedent support,consequent support,confidence,lift,leverage,conviction',
    'butter,bread,3,3,4,1,1.25,0.12,Infinity',
  ]);
});

it.each([
  ['milk,bread,eggs\n1,1,0\n1,1,1\n0,0,0\n', [], ['milk', 'bread']],
  [',milk,bread,eggs\n0,True,True,False\n1,True,True,True\n2,False,False,False\n', [], ['milk', 'bread']],
  [
    'colour,size\nred,small\nred,small\nblue,large\n',
    ['-dbc.filter', 'onehot', '-columns.class', 'none'],
    ['colour=red', 'size=small'],
  ],
])('mines the table %j', async (text, extra, items) => {
  const cwd = scratchFolder({ 'a.csv': text });
  const { results } = await kddJson(['-in', 'a.csv', ...MINE, '-maximal', ...extra], { cwd });
  expect(results[0].itemsets).toEqual([{ items, support: 2 }]);
});

it('refuses weighted documents, and the options that it names work', async () => {
  const { status, stderr } = await runOn('shop.txt', SHOP, MINE);
  expect(status).toBe(1);
  for (const remedy of ['-dbc.parser SimpleTransactionParser', '-text.weighting binary']) {
    expect(stderr).toContain(remedy);
    expect((await runOn('shop.txt', SHOP, [...MINE, ...remedy.split(' ')])).stdout).toContain('6 frequent itemsets');
  }
});

it('names the cell that is neither 0 nor 1', async () => {
  const { status, stderr } = await runOn('a.csv', 'milk,bread\n1,0\n1,3\n', MINE);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/a\.csv, line 3: .*"bread" is 3\..*-columns\.features/)]);
});

it('counts the sets of each run of a sweep, and stacks their tables', async () => {
  const args = ['-algorithm', 'fpgrowth', '-minsupp', '3,4'];
  const { stdout } = await runOn('shop.basket', SHOP, args);
  expect(stdout).toMatch(/minsupp +itemsets +longest\n +3 +4 +2\n +4 +1 +1\n$/);
  const lines = (await runOn('shop.basket', SHOP, [...args, '-format', 'csv'])).stdout.trimEnd().split('\n');
  expect([lines.length, lines[0], lines[1], lines[5]]).toEqual([
    6,
    'itemsetmining.minsupp,items,length,support,share',
    '3,milk,1,3,0.6',
    '4,bread,1,4,0.8',
  ]);
});
