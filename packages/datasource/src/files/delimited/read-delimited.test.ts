import { describe, expect, test } from 'vitest';
import { LibSVMFormatParser, NumberVectorLabelParser } from '../index.js';
import { load, recordsOf } from '../test-support.js';

/** A matrix written as "1 2 / 3 4". */
const matrixOf = (text: string) => text.split(' / ').map((row) => row.split(' ').map(Number));

describe('tables', () => {
  test.each([
    ['one column', '1\n2\n3\n', '1 / 2 / 3', undefined],
    ['one row', '1,2,3', '1 2 3', undefined],
    ['one named column of decimal commas', 'x\n1,5\n2,25\n3\n', '1.5 / 2.25 / 3', 'x'],
    ['a padded title', 'Sales,,\n,,\nx,y,z\n1,2,3\n4,5,6\n', '1 2 3 / 4 5 6', 'x y z'],
    ['a title with a comma', 'Sales, by region\nx;y\n1;2\n4;5\n', '1 2 / 4 5', 'x y'],
    ['a title as wide as the table', 'Sales, by region\n\nx,y\n1,2\n4,5\n', '1 2 / 4 5', 'x y'],
    ['a preamble', 'Station,7\nExported,2024\nw,x,y,z\n1,2,3,4\n5,6,7,8\n', '1 2 3 4 / 5 6 7 8', 'w x y z'],
    ['a title with a year over spaces', 'Report for 2024\nx y\n1 2\n3 4\n', '1 2 / 3 4', 'x y'],
    ['a row of units', 'x,y\ncm,kg\n1,2\n3,4\n5,6\n', '1 2 / 3 4 / 5 6', 'x y'],
    ["Excel's hint", 'sep=;\nx;y\n1;2\n', '1 2', 'x y'],
    ["R's row names", '"x" "y"\n"1" 5 6\n"2" 7 8\n', '5 6 / 7 8', 'x y'],
    ["pandas' index", ',0,1\n0,5,6\n1,7,8\n', '5 6 / 7 8', '0 1'],
    ["NumPy's header", '# x,y\n1,2\n3,4\n', '1 2 / 3 4', 'x y'],
    ['years as names', 'country,2019,2020\nPeru,1.5,2\nChad,3,4\n', '1.5 2 / 3 4', '2019 2020'],
    ['repeated names', 'x,x,x_2,\n1,2,3,4\n', '1 2 3 4', 'x,x_3,x_2,column 4'],
    ['rows that start with #', 'colour,x\n#f00,1\n# remark\nred,2\n#00f,3\n', '1 / 2 / 3', 'x'],
    ['a first column called #', '#,x,y\n1,5,6\n2,7,8\n', '5 6 / 7 8', 'x y'],
    ['grouped digits', 'x,y\n"1,234.5","12,000"\n', '1234.5 12000', 'x y'],
    ['continental digits', "x;y;z\n1.234,5;12 000;1'000\n", '1234.5 12000 1000', 'x y z'],
    ['single quotes', "id,x\n'a,b',1\n'c',2\n", '1 / 2', 'x'],
    ['backslashes', 'id,x\n"a \\"b\\", c",1\nd,2\n', '1 / 2', 'x'],
    ['bare quotes among tabs', 'id\tx\n"a" b\t1\nc\t2\n', '1 / 2', 'x'],
    ['a varying number of labels', '1 2 a\n3 4 b c\n5 6\n', '1 2 / 3 4 / 5 6', undefined],
    ['numbers as names beside a label', 'label,1,2\na,5,6\nb,1,9\n', '5 6 / 1 9', '1 2'],
    ['one number and loose labels', '1 a\n2 b c\n3\n', '1 / 2 / 3', undefined],
    ['labels anywhere', 'a 1 2\n3 b 4\n5 6 c\n', '1 2 / 3 4 / 5 6', undefined],
    ['mixed separators', '1.5,2.5 a\n3.5,4.5 b\n', '1.5 2.5 / 3.5 4.5', undefined],
  ])('reads %s', async (_, text, matrix, names) => {
    expect(await load(text)).toMatchObject({
      matrix: matrixOf(matrix),
      names: names?.split(names.includes(',') ? ',' : ' '),
    });
  });

  test.each([
    ['x,y\n1,2\n3,4o\n5,6\n', /line 3, column "y": "4o" is not a number.*-columns.labels 2/],
    ['1 2 a\n3 4o b\n5 6 c\n', /line 2, column 2: "4o" is not a number/],
    ['1,2.x,3\n4,5,6\n7,8,9\n', /line 1, column 2: .*-parser.header/],
    ['x,y\n1,2\n3\n4,5\n', /line 3: This row has 1 cell, but the header has 2/],
    ['x,y\n1,2\n3,4,5\n6,7\n', /line 3: This row has 3 cells/],
    ['a,1\nb,2,3\nc,4,5\nd,6,7\n', /line 2: This row has 3 cells/],
    ['x,y\n1,"a\n2,b\n', /line 2: A quote is opened and never closed/],
    ['x,y\n1,"a"b\n2,c\n', /line 2: Text follows the quote/],
    ['x,y\n"1,234",5\n"2,345",6\n', /line 2, column "x": "1,234" is ambiguous.*-parser.decimal/],
    ['x;y\n1.234;5\n950;6\n', /"1.234" is ambiguous.*-parser.decimal/],
    ['x;y\n1,5;2,5\n3.5;4,5\n', /line 3, column "x": "3.5" does not fit the decimal comma/],
    ['x\n1,5\n2,25\n', /ambiguous.*-parser.colsep/],
    ['1,2\n#DIV/0!,4\n5,6\n', /line 2, column 1: "#DIV\/0!"/],
    ['x,y\n', /no rows/],
    ['a,,\nb,1,2\nc,3,4\n', /line 1, column 2: The value is missing/],
    ['x,y\n1\n2\n', /line 2: This row has 1 cell/],
    ['gene,10,20,30\na,.5,.1,.7\nb,.1,.9,.3\nc,.2,.2,.1\n', /may be a header or data/],
    ['a,b\nu,v\nw,v\n', /No column holds numbers/],
  ])('refuses %j', (text, message) => expect(load(text)).rejects.toThrow(message));

  test.each([
    ['x,y\n"1,234",5\n', { decimal: 'point' }, '1234 5'],
    ['x;y\n1.234;5\n950;6\n', { decimal: 'comma' }, '1234 5 / 950 6'],
    ['1,2\n3,4\n', { header: true }, '3 4'],
    ['7,7\n8\n1,2\n', { skip: 2 }, '1 2'],
    ['1:2\n3:4\n', { separator: ':' }, '1 2 / 3 4'],
    ['1::2\n3:::4\n', { separator: ':+' }, '1 2 / 3 4'],
    ['1,2\nREM 3,4\n5,6\n', { comment: 'REM' }, '1 2 / 5 6'],
    ['id,x\n"a,1\nb,2\n', { quote: 'none' }, '1 / 2'],
    ['1 2 3\n4 5 6\n', { labelIndices: [0] }, '2 3 / 5 6'],
  ] as const)('reads %j with %j', async (text, options, matrix) => {
    expect((await load(text, options)).matrix).toEqual(matrixOf(matrix));
  });

  test('a decimal comma may first show after the sample', async () => {
    const { matrix } = await load(`x;y\n${'1;2\n'.repeat(30_000)}3,5;4\n`);
    expect(matrix.at(-1)).toEqual([3.5, 4]);
  });

  test('a quoted cell may be longer than the sample', async () => {
    const speech = 'Fellow citizens, hear this.\n'.repeat(50_000);
    expect((await load(`id,text\na,"${speech}"\nb,"Two, words"\n`)).data).toMatchObject({
      values: [speech, 'Two, words'],
    });
  });

  test('counts the lines of quoted cells, across pieces', async () => {
    const { source } = await load(['id,x\n"a\n', '\n# b\n', 'c",1\n\nd,2\n']);
    expect([source.ids, Array.from(source.lines ?? [])]).toEqual([
      ['a\n\n# b\nc', 'd'],
      [2, 7],
    ]);
  });
});

describe("ELKI's numbers and labels", () => {
  test('takes names from a line of words, and a quoted number as a label', async () => {
    const loaded = await load('// note\nx y\n1, "7" 2;a\nb 3 4\n', {}, { parser: NumberVectorLabelParser() });
    expect(loaded).toMatchObject({
      matrix: matrixOf('1 2 / 3 4'),
      names: ['x', 'y'],
      source: { classLabels: ['7 a', 'b'] },
    });
    expect(await recordsOf(loaded)).toEqual([
      ['x', 'y', 'label'],
      ['1', '2', '7 a'],
      ['3', '4', 'b'],
    ]);
  });

  test('the default parser joins labels alike', async () => {
    expect((await load('1 2 a b\n3 4 c d\n')).source.classLabels).toEqual(['a b', 'c d']);
    expect((await load('1 2 a\n3 4 c d\n5 6 e f\n')).source.classLabels).toEqual(['a', 'c d', 'e f']);
  });
});

describe('index:value pairs', () => {
  test("reads ellkm's rows: sparse, empty and dense", async () => {
    expect(await load('ids,a,b,a\n1,1:5e-1,3:2\n2\n"x,y",2:-1\n4,7,0,8\n')).toMatchObject({
      matrix: matrixOf('0.5 0 2 / 0 0 0 / 0 -1 0 / 7 0 8'),
      names: ['a', 'b', 'a_2'],
      source: { ids: ['1', '2', 'x,y', '4'] },
    });
  });

  test('reads LIBSVM without shifting indexes', async () => {
    for (const options of [{}, { parser: LibSVMFormatParser() }]) {
      expect(await load('# note\n+1 1:0.5 2:2 # why\n-1\n2 qid:3 0:1 2:1e-300\n', {}, options)).toMatchObject({
        matrix: matrixOf('0 0.5 2 / 0 0 0 / 1 0 1e-300'),
        source: { classLabels: ['+1', '-1', '2'] },
      });
    }
  });

  test.each(['id,start,x\na,9:30,1\nb,10:45,2\n', 'start x\n9:30 1\n10:45 2\n', 'x,start\n1,9:30\n2,10:45\n'])(
    'does not take the times in %j for pairs',
    async (text) => expect((await load(text)).matrix).toEqual([[1], [2]]),
  );

  test.each([
    ['ids,a,b\n1,1:1\n2,2:1,1:1\n', /line 3: "1:1" is out of order/],
    ['ids,a,b\n1,1:1,1:2\n', /line 2: "1:2" is out of order/],
    ['ids,a,b\n1,3:1\n', /line 2: "3:1" is past the header/],
    ['ids,a,b\n1,0:1\n', /indexes start at 1/],
    ['ids,a,b\n1,1:1\n2,2:x\n', /line 3: "2:x" has no number/],
    ['ids,a,b\n1,1:1\n2,1:1,7\n', /line 3: "7" is not an index:value pair/],
    ['1,1:1,2:1\n2,2:1\n', /need a header/],
    ['1 1:1\n2 4000000000:1\n', /line 2: .*limit of 33,554,432 as a sparse index/],
  ])('refuses %j', (text, message) => expect(load(text)).rejects.toThrow(message));
});
