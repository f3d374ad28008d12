import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { kdd, scratchFolder } from './support/index.js';

const NEAREST = ['-algorithm', 'KNNOutlier', '-knno.k', '1'];
const ROWS = [
  ['a', 0, 0],
  ['b', 3, 4],
  ['c', 3, 16],
] as const;

const FILES = {
  'points.arff': () =>
    `@relation p\n@attribute name string\n@attribute x real\n@attribute y real\n@data\n${ROWS.join('\n')}`,
  'points.jsonl': () => ROWS.map(([name, x, y]) => JSON.stringify({ name, x, y })).join('\n'),
  'points.xlsx': () => writeExcelFile([['name', 'x', 'y'], ...ROWS.map((row) => [...row])]).toBuffer(),
  'points.parquet': () => {
    const columnData = ['name', 'x', 'y'].map((name, at) => ({ name, data: ROWS.map((row) => row[at]) }));
    return new Uint8Array(parquetWriteBuffer({ columnData }));
  },
};

test.each(Object.entries(FILES))('CSV output repeats the rows of %s', async (name, write) => {
  const cwd = scratchFolder({ [name]: await write() });
  const { status, stderr } = await kdd(['-dbc.in', name, ...NEAREST, '-out', 'out.csv'], { cwd });
  expect({ status, stderr }).toMatchObject({ status: 0 });
  const lines = readFileSync(join(cwd, 'out.csv'), 'utf8').trim().split(/\r?\n/);
  expect(lines[0]).toMatch(/^name,x,y,/);
  expect(lines.slice(1).map((line) => line.split(',').slice(0, 4).join())).toEqual(['a,0,0,5', 'b,3,4,5', 'c,3,16,12']);
});

test('a damaged file on standard input is refused with its line', async () => {
  const { status, stderr } = await kdd(['-dbc.in', '-', ...NEAREST], { stdin: '{"x":1}\n{"x":2,}\n' });
  expect(status).toBe(1);
  expect(stderr).toContain('standard input, line 2: This is not valid JSON');
});
