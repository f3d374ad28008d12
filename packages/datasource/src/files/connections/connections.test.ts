import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createRunContext } from '@kdd/core';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DropNaNFilter } from '../../filters/cleaning/drop-rows.js';
import { openInput } from '../bytes/open-input.js';
import { openOrigin } from '../bytes/origin.js';
import { AutoParser, FileBasedDatabaseConnection } from '../index.js';
import { load, loadAll, recordsOf } from '../test-support.js';

function folderOf(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'kdd-files-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const open = (files: Record<string, string>, path = '') =>
  loadAll(FileBasedDatabaseConnection({ in: join(folderOf(files), path) }));

describe('missing cells', () => {
  const GAPS = 'id,x,y\na,1,2\nb,NA,4\nc,5,\nd,3,6\n';

  test('are refused by default', () => expect(load(GAPS)).rejects.toThrow(/line 3, column "x".*2 cells.*drop.*impute/));

  test('dropped rows stay in the source', async () => {
    const { rows, source, matrix } = await load(GAPS, {}, { missing: 'drop' });
    expect(matrix.flat()).toEqual([1, 2, 3, 6]);
    expect([[...rows], source.rowCount, source.ids]).toEqual([[0, 3], 4, ['a', 'b', 'c', 'd']]);
  });

  test('are imputed by the mean, in sparse rows too', async () => {
    expect((await load(GAPS, {}, { missing: 'impute' })).matrix.flat()).toEqual([1, 2, 3, 4, 5, 4, 3, 6]);
    expect((await load('a 0:4\nb 0:?\nc\n', {}, { missing: 'impute' })).matrix.flat()).toEqual([4, 2, 0]);
  });

  test('reach a cleaning filter, and an inspection', async () => {
    expect((await load(GAPS, {}, { filters: [DropNaNFilter()] })).matrix[1]).toEqual([NaN, 4]);
    const connection = FileBasedDatabaseConnection({ in: join(folderOf({ 'a.csv': GAPS }), 'a.csv') });
    expect(
      (
        await loadAll({
          ...connection,
          open: (context) => connection.open({ ...context, expecting: { keepsMissing: true } }),
        })
      )[0].matrix[1],
    ).toEqual([NaN, 4]);
  });
});

describe('several files', () => {
  test('match columns by name', async () => {
    const [all] = await open({ 'p10.csv': 'y;id;x\n4;b;3\n', 'p2.csv': 'id,x,y\na,1,2\n' }, 'p*.csv');
    expect([all.matrix.flat(), all.source.ids]).toEqual([
      [1, 2, 3, 4],
      ['a', 'b'],
    ]);
    expect((await recordsOf(all)).join(' ')).toMatch(/^id,x,y,file a,1,2,.*p2\.csv b,3,4,.*p10\.csv$/);
  });

  test('of text are documents if they hold prose', async () => {
    const [texts] = await open({ 'a.txt': 'Some words', 'b.txt': 'More words' }, '*.txt');
    expect([texts.data.type, texts.source.ids]).toEqual(['documents', ['a.txt', 'b.txt']]);
    const [numbers] = await open({ 'a.txt': '1 2 u', 'b.txt': '3 4 v' }, '*.txt');
    expect(numbers.matrix.flat()).toEqual([1, 2, 3, 4]);
  });

  test('unite their terms', async () => {
    const [all] = await open({ 'a.csv': 'ids,u,v\n1,2:5\n', 'b.csv': 'ids,w,u\n2,1:6,2:7\n' }, '*.csv');
    expect([all.names, all.matrix.flat()]).toEqual([
      ['u', 'v', 'w'],
      [0, 5, 0, 7, 0, 6],
    ]);
  });

  test.each([
    ['x,z\n1,2\n', /"z" is in .*b.csv, but not in .*a.csv/],
    ['x,y\n1,u\n', /b.csv: .*numbers in the column "y"/],
    ['1 1:2\n', /unnamed features/],
    ['x,y\n1,2\n3,\n', /b.csv, line 3, column "y"/],
  ])('are refused if the second is %j', (text, message) =>
    expect(open({ 'a.csv': 'x,y\n1,2\n', 'b.csv': text }, '*.csv')).rejects.toThrow(message),
  );
});

describe('folders', () => {
  test('of text files are documents, with sub-folders as classes', async () => {
    const [{ data, source, messages }] = await open({
      'u/a.txt': 'one',
      'v/b.TXT': '',
      'c.txt': '\ufefftwo',
      'x.png': '',
    });
    expect(data).toMatchObject({ type: 'documents', values: ['two\n', 'one\n', ''] });
    expect(source).toMatchObject({ ids: ['c.txt', 'u/a.txt', 'v/b.TXT'], classLabels: ['', 'u', 'v'] });
    expect(messages).toContain('x.png');
  });

  test('of numbered files are a stream in numeric order', async () => {
    const batches = await open({ 'd_10.csv': 'ids,a\n1,10\n', 'd_2.csv': 'ids,b\n1,2\n', 'notes.txt': '' });
    expect(batches.map(({ matrix }) => matrix[0][0])).toEqual([2, 10]);
  });

  test.each([
    [{}, '', /folder is empty/],
    [{ 'a.csv': '1' }, '', /holds a.csv, but no .txt files/],
    [{ 'a_1.csv': '1', 'b_1.csv': '1' }, '', /same number/],
    [{}, 'gone.csv', /no such file/],
    [{}, '*.csv', /No file matches/],
  ])('are refused: %j %s', (files, path, message) => expect(open(files, path)).rejects.toThrow(message));
});

test('rows are not repeated from a file that has changed', async () => {
  const path = join(folderOf({ 'a.csv': 'x\n1\n' }), 'a.csv');
  const [loaded] = await loadAll(FileBasedDatabaseConnection({ in: path }));
  writeFileSync(path, 'x\n2\n3\n');
  await expect(recordsOf(loaded)).rejects.toThrow(/changed/);
});

test('a folder of texts takes the column options, and leaves out the result of an earlier run', async () => {
  const files = { 'a/1.txt': 'one', 'b/2.txt': 'two', 'out/cluster_0.txt': 'ID=1', 'out/.kdd-files': 'cluster_0.txt' };
  const parser = AutoParser({ class: 'none' });
  const [{ source }] = await loadAll(FileBasedDatabaseConnection({ in: folderOf(files), parser }));
  expect([source.ids, source.classLabels]).toEqual([['a/1.txt', 'b/2.txt'], undefined]);
});

test('the repeated rows of sparse files have the terms of all', async () => {
  const [all] = await open({ 'a.csv': 'id,x\na,1:1\n', 'b.csv': 'id,y,x\nb,1:2\n' }, '*.csv');
  const records = await recordsOf(all);
  expect(records.map((cells) => cells.slice(0, -1).join())).toEqual(['id,x,y', 'a,1,', 'b,0,2']);
});

test('a Parquet file is read in slices, never whole', async () => {
  const path = join(folderOf({}), 'a.parquet');
  const columnData = [{ name: 'x', data: [1.5, 2, 3] }];
  writeFileSync(path, new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: 2 })));
  const context = createRunContext({});
  const input = await openInput(await openOrigin(path, context), undefined, context);
  const { data } = await AutoParser().parse({ ...input, whole: () => Promise.reject(new Error('whole')) }, context);
  expect(data).toMatchObject({ values: Float64Array.of(1.5, 2, 3) });
});
