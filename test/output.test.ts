import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { CLI, kdd, kddJson, runProgram, scratchFolder } from './support/index.js';

const TABLE = 'id,x,y,cluster\n=1+1,9,1,"a,b"\nzero,0,0,c\nZoë,1,8,"two\nlines"\n@d,8.50,-1,e\n';
const RUN = '-dbc.in in.csv -algorithm ellipsoidal -k 2 -init FirstK';
const folder = () => scratchFolder({ 'in.csv': TABLE });
const read = (...path) => readFileSync(join(...path), 'utf8');

it("writes CSV as the input's rows plus the result, with no live formula", () => {
  const cwd = folder();
  const { stdout } = kdd(`${RUN} -format csv -out out.csv`, { cwd });
  expect(parse(stdout)).toEqual([
    ['id', 'x', 'y', 'cluster', 'cluster_2'],
    ["'=1+1", '9', '1', 'a,b', '0'],
    ['zero', '0', '0', 'c', ''],
    ['Zoë', '1', '8', 'two\nlines', '1'],
    ["'@d", '8.50', '-1', 'e', '0'],
  ]);
  expect(read(cwd, 'out.csv')).toBe(`\ufeff${stdout}`);
});

it('writes the rows of standard input back too', () => {
  const { stdout } = kdd('-in - -algorithm ellipsoidal -k 2 -init FirstK -format csv', { stdin: 'x,y\n1,0\n0,1\n' });
  expect(stdout).toBe('x,y,cluster\n1,0,0\n0,1,1\n');
});

it("matches a stream's columns by name", () => {
  const cwd = scratchFolder({ 's/b_1.csv': 'ids,a,b\np,1,0\nq,0,1\n', 's/b_2.csv': 'ids,c,a\nr,2,3\n' });
  expect(kdd('-in s -algorithm ellipsoidal -k 2 -init FirstK -format csv', { cwd }).stdout).toBe(
    'ids,a,b,c,batch,cluster\np,1,0,,s/b_1.csv,0\nq,0,1,,s/b_1.csv,1\nr,3,,2,s/b_2.csv,0\n',
  );
});

it('compresses a file whose name ends in .gz', () => {
  const cwd = folder();
  const { results } = kddJson(`${RUN} -out deep/out.json.gz`, { cwd });
  expect(JSON.parse(gunzipSync(readFileSync(join(cwd, 'deep/out.json.gz'))).toString()).results).toEqual(results);
});

it("writes ELKI's folder layout", () => {
  const cwd = scratchFolder({ 'in.csv': '9 1 a\n1 8 b\n8 0 a\n' });
  expect(kdd(`${RUN} -resulthandler ResultWriter -out out`, { cwd }).stdout).toBe('');
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual([
    '.kdd-files',
    'Clustering Evaluation.txt',
    'Settings.txt',
    'cluster_0.txt',
    'cluster_1.txt',
  ]);
  expect(read(cwd, 'out/cluster_0.txt')).toMatch(/^# Cluster: [^]*# Cluster size: 2\n[^]*\nID=1 9 1 a\nID=3 8 0 a\n$/);
  expect(read(cwd, 'out/Settings.txt')).toContain('# -kmeans.k 2\n');
});

it("takes ResultWriter's options without its name, as ELKI does", () => {
  const cwd = folder();
  kdd(`${RUN} -out out -out.gzip -out.filter cluster_1`, { cwd });
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['.kdd-files', 'cluster_1.txt.gz']);
});

it('dumps cluster numbers, or nothing', () => {
  const cwd = folder();
  expect(kdd(`${RUN} -resulthandler ClusteringVectorDumper`, { cwd }).stdout).toBe('0 -1 1 0 Ellipsoidal Clustering\n');
  expect(kdd(`${RUN} -resulthandler DiscardResultHandler -quiet`, { cwd })).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

it('ends quietly when the reader of its output has gone', () => {
  const cwd = scratchFolder({
    'in.csv': Array.from({ length: 30_000 }, (_, i) => `${1 + (i % 7)},${i % 5}`).join('\n'),
  });
  const script = `set -o pipefail; "$0" "$1" ${RUN} -format csv | head -c 1`;
  expect(runProgram('bash', ['-c', script, process.execPath, CLI], { cwd })).toMatchObject({ status: 0, stderr: '' });
});

it.runIf(existsSync('/dev/full'))('says so when the disk is full', () => {
  const { status, stderr } = runProgram('bash', ['-c', `"$0" "$1" ${RUN} -quiet > /dev/full`, process.execPath, CLI], {
    cwd: folder(),
  });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^Error: .*the disk is full.*\n$/) });
});
