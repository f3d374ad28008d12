import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { loadAll } from '../packages/datasource/src/files/test-support.js';
import { FileBasedDatabaseConnection } from '../packages/datasource/src/index.js';
import { CLI, kdd, kddJson, ROOT, runProgram, scratchFolder } from './support/index.js';

const NEAREST = '-algorithm KNNOutlier -k 1';
const CLEAN = 'id,x,y\na,0,0\nb,0,1.5\nc,4,1.5\n';
const SCORES = [1.5, 1.5, 4];

test('a packed continental spreadsheet on standard input gives the result of the clean file', () => {
  const text = '\ufeffSurvey;;\r\n\r\nid;x;y\r\na;0;0\r\nb;0;1,5\r\nc;4;1,5\r\n';
  const { data, results } = kddJson(`-dbc.in - ${NEAREST}`, { stdin: gzipSync(Buffer.from(text, 'utf16le')) });
  expect([data.features, results[0].scores]).toEqual([['x', 'y'], SCORES]);
});

test('table options need no -dbc.parser, and a dropped row stays in the CSV output', () => {
  const { stdout } = kdd(`-dbc.in - -columns.features y -dbc.missing drop ${NEAREST} -format csv`, {
    stdin: `${CLEAN}d,1,NA\n`,
  });
  const rows = parse(stdout);
  expect(rows.map((cells) => cells.slice(0, 4).join())).toEqual([
    'id,x,y,score',
    'a,0,0,1.5',
    'b,0,1.5,0',
    'c,4,1.5,0',
    'd,1,NA,',
  ]);
});

test.runIf(process.platform === 'linux')('reads a pipe, which can be read only once', () => {
  const cwd = scratchFolder({ 'a.csv': CLEAN });
  const script = `"$0" "$1" -dbc.in <(cat a.csv) ${NEAREST} -format csv`;
  const rows = parse(runProgram('bash', ['-c', script, process.execPath, CLI], { cwd }).stdout);
  expect(rows.slice(1).map((cells) => Number(cells[3]))).toEqual(SCORES);
});

test('bad input ends the run although its producer goes on', async () => {
  const child = spawn(process.execPath, [CLI, '-dbc.in', '-', ...NEAREST.split(' ')]);
  child.stdin.on('error', () => undefined).write(`x,y\n1,oops\n${'1,2\n'.repeat(20_000)}`);
  expect(await once(child, 'exit')).toEqual([1, null]);
});

test('every table of vega-datasets loads with the rows and columns that it has', async () => {
  const folder = join(ROOT, 'node_modules/vega-datasets/data');
  const tables = readdirSync(folder).filter((name) => /\.[ct]sv$/.test(name));
  expect(tables.length).toBeGreaterThan(20);
  for (const name of tables) {
    const path = join(folder, name);
    const [header, ...rows] = parse(readFileSync(path), { delimiter: name.endsWith('tsv') ? '\t' : ',', bom: true });
    const [{ source, matrix, names = [] }] = await loadAll(FileBasedDatabaseConnection({ in: path, missing: 'keep' }));
    expect([source.rowCount, source.columns?.map((column) => column.name)], name).toEqual([rows.length, header]);
    const columns = names.map((feature) => header.indexOf(feature));
    const expected = rows.map((cells) => columns.map((at) => (cells[at] === '' ? NaN : Number(cells[at]))));
    expect(matrix.join(';') === expected.join(';'), name).toBe(true);
  }
});

test('inspect lists each column of a table without a header once, with its own figures', () => {
  const { stdout } = kdd('inspect - -format json', { stdin: '1,5,a,x\n3,7,b,x\n' });
  expect(JSON.parse(stdout).inputs[0].columns).toEqual([
    { name: 'column 1', role: 'feature', missing: 0, minimum: 1, maximum: 3 },
    { name: 'column 2', role: 'feature', missing: 0, minimum: 5, maximum: 7 },
    { name: 'column 3', role: 'class', missing: 0, distinct: 2 },
    { name: 'column 4', role: 'class', missing: 0, distinct: 1 },
  ]);
});

test('-out that names a device points to -format', () => {
  const { status, stderr } = kdd(`-dbc.in - ${NEAREST} -out /dev/null`, { stdin: CLEAN });
  expect([status, stderr]).toEqual([2, expect.stringContaining('use -format for standard output')]);
});
