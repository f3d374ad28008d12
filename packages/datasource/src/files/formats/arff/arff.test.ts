import { expect, test } from 'vitest';
import { crashesOnMutants, load } from '../test-support.js';
import { ArffParser } from './arff.js';

const DENSE = String.raw`% about
@RELATION 'a b'
@Attribute id integer
@attribute 'the \'x\'' REAL % remark
@attribute "y" numeric
@attribute size{1, 2}
@attribute when date "yyyy"
@attribute kind {'a, b',"?"}
@DATA
7, 1.5, ?, 1, 2001, 'a, b', {2}

8	2	3e1	2	?	'?' % remark
`;
const SPARSE = `@relation s
@attribute a numeric
@attribute colour {red,blue}
@attribute b numeric
@attribute class {no,yes}
@data
{0 1, 3 yes}
{}
{2 ?,1 blue}, {1}
4,red,5,no
`;
const arff = (attributes: readonly string[], rows: string): string =>
  `@relation r\n${attributes.map((attribute) => `@attribute ${attribute}\n`).join('')}@data\n${rows}\n`;

test('only numeric attributes are features, and a nominal last one is the class', async () => {
  const { names, matrix, source, records, messages } = await load(DENSE);
  expect(names).toEqual(["the 'x'", 'y']);
  expect(matrix).toEqual([
    [1.5, NaN],
    [2, 30],
  ]);
  expect(source.columns?.map(({ role }) => role)).toEqual(['id', 'feature', 'feature', 'label', 'label', 'class']);
  expect(records).toEqual([
    ['7', '1.5', '', '1', '2001', 'a, b'],
    ['8', '2', '3e1', '2', '', '?'],
  ]);
  expect(messages).toMatch(/instance weights \(see line 10\)/);
});

test("ELKI's patterns choose the id and the class", async () => {
  const { source, names } = await load(DENSE, ArffParser({ externalId: 'Y', classLabel: 'si.e' }));
  expect([source.ids, source.classLabels, names]).toEqual([
    ['', '3e1'],
    ['1', '2'],
    ['id', "the 'x'"],
  ]);
});

test('sparse rows stay sparse, and an omitted nominal is its first value', async () => {
  const { data, matrix, source, records } = await load(SPARSE);
  expect(data.type).toBe('sparse');
  expect(matrix).toEqual([
    [1, 0],
    [0, 0],
    [0, NaN],
    [4, 5],
  ]);
  expect(source.classLabels).toEqual(['yes', 'no', 'no', 'no']);
  expect(records[2]).toEqual(['0', 'blue', '', 'no']);
});

test('in sparse rows, {0,1} attributes are features', async () => {
  const { data, matrix } = await load(arff(['w {0,1}', 'n real', 'c {0,1}'], '{0 1,2 1}\n{1 3}'));
  expect([data.type, ...matrix]).toEqual(['sparse', [1, 0], [0, 3]]);
});

test('a string attribute makes documents', async () => {
  const { data, source } = await load(arff(['Text string', 'topic {0,1}'], String.raw`'it\'s\n\u00e9',1`));
  expect([data, source.classLabels]).toMatchObject([{ type: 'documents', values: ["it's\né"] }, ['1']]);
});

test('attributes that tell presence are items, and others on request', async () => {
  const baskets = await load(arff(['milk {t}', 'tea {1,0}', 'total {low,high}'], 't,0,high\n?,1,low\n{}'));
  expect(baskets.names).toEqual(['milk', 'tea', 'total=low', 'total=high']);
  expect(baskets.matrix).toEqual([
    [1, 0, 0, 1],
    [0, 1, 1, 0],
    [1, 1, 1, 0],
  ]);
  const chosen = await load(SPARSE, ArffParser({ items: true }));
  expect([chosen.names, chosen.matrix[2]]).toEqual([
    ['colour=red', 'colour=blue'],
    [0, 1],
  ]);
});

test.each([
  [arff(['bag relational'], ''), /line 2: "bag" is a relational attribute/],
  [arff(['x real', 'y real'], '1'), /line 5: This row has 1 value, but the header declares 2/],
  [arff(['x real', 'c {a}'], '1,b'), /column "c": "b" is not among the declared/],
  [arff(['x real'], '1\nabc'), /line 5, column "x": "abc" is not a number/],
  [arff(['x real'], '{1 2}'), /past the last attribute/],
  [arff(['x string'], "'a"), /quote is not closed/],
  ['@relation r\n@attribute x real\n', /no @data/],
])('refuses %j', async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});

test.each([
  ['dense', DENSE],
  ['sparse', SPARSE],
])('mutated %s files never crash', async (_, text) => {
  expect(await crashesOnMutants(text, ArffParser())).toEqual([]);
});

test('an attribute without any value is ignored for being empty', async () => {
  const { roles, messages } = await load('@relation r\n@attribute x real\n@attribute y real\n@data\n1,?\n2,?\n');
  expect([roles, messages]).toEqual(['feature ignored', 'Ignored for being empty: "y".']);
});

test('only the refusal of nominal attributes tells how to use them', async () => {
  const text = '@relation r\n@attribute a {x,y}\n@attribute b {x,y}\n@data\nx,y\n';
  await expect(load(text)).rejects.toThrow(/read as: ARFF\).*onehot.*-arff\.items/);
});
