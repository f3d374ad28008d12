import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, kdd, kddJson, ROOT, scratchFolder } from './support/index.js';

const NEWS = '-dbc.in examples/data/news.csv';

describe('help', () => {
  it('prints the version of the package', () => {
    expect(kdd('--version').stdout.trim()).toBe(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version);
  });

  it('shows the commands, or the options of the named algorithm', () => {
    expect(kdd('').stdout).toMatch(/kdd ellkm[^]*"kdd -h" lists the options\.\n$/);
    expect(kdd('-h').stdout).toMatch(/kdd ellkm <dir> <s> <k>[^]*-threads[^]*-dbc\.in/);
    expect(kdd('-algorithm ellipsoidal -h').stdout).toMatch(
      /^clustering\.kmeans\.Ellipsoidal[^]*-kmeans\.k .*required[^]*-ellipsoidal\.s /,
    );
  });

  it('lists and describes components', () => {
    const { stdout } = kdd('list writers');
    expect(stdout).toContain('  ResultWriter\n');
    expect(stdout).not.toContain('Ellipsoidal');
    expect(kdd('list outliers').stdout).toMatch(/^algorithm:\n {2}outlier\./);
    expect(kdd('describe elki.result.ResultWriter').stdout).toContain('-out.gzip');
  });

  it('completes commands, flags and names', () => {
    const complete = (words) => kdd(`--get-yargs-completions kdd ${words}`).stdout;
    expect(complete('desc')).toBe('describe\n');
    expect(complete('-algorithm clustering.kmeans.Ell')).toBe('clustering.kmeans.Ellipsoidal\n');
    expect(complete('-algorithm isol')).toBe('isolationforest\n');
    expect(complete('-algorithm ellipsoidal -ellipsoidal.u')).toBe('-ellipsoidal.update\n');
  });
});

describe('mistakes', () => {
  it('reports all bad parameters together, before reading', () => {
    const { status, stdout, stderr } = kdd('-dbc.in missing.csv -algorithm ellipsoidal -s 0.7 -thraeds 2');
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(/Did you mean -threads\?[^]*-kmeans\.k is required[^]*from 0 to 0\.5, or auto, not "0\.7"/);
    expect(stderr).not.toContain('missing.csv');
  });

  it.each([
    ['lsit', 2, 'Did you mean list?'],
    ['kmeans -k 2', 2, 'kdd -in FILE -algorithm kmeans'],
    ['package.json -k 2', 2, 'write -dbc.in package.json'],
    ['ellkm examples/data/stream 0.1', 2, 'Usage: kdd ellkm'],
    ['ellkm examples/data/stream -0.1 2', 2, 'from 0 to 0.5'],
    [`${NEWS} -algorithm ellipsoidal -k 2 -out result.xlsx`, 2, 'kdd writes .json, .csv'],
    ['-dbc.in missing.csv -algorithm ellipsoidal -k 2', 1, 'missing.csv'],
    [`${NEWS} -algorithm ellipsoidal -k 99`, 1, 'distinct'],
    [`${NEWS} -algorithm ellipsoidal -k 2 -out examples/data/news.csv`, 1, 'would replace an input file'],
  ])('answers "%s" with status %i and no stack trace', (line, expected, cause) => {
    const { status, stderr } = kdd(line);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(status).toBe(expected);
  });
});

describe('a run', () => {
  it("takes ELKI's long spellings and the short ones alike", () => {
    const long = kddJson(`KDDCLIApplication ${NEWS} -algorithm elki.clustering.kmeans.Ellipsoidal -kmeans.k 3`);
    const short = kddJson('--in=examples/data/news.csv --algorithm ellipsoidal -k=3');
    expect(short.results).toEqual(long.results);
    expect(long).toMatchObject({
      format: 'kdd-result',
      version: 1,
      settings: { seed: 0, 'kmeans.k': 3 },
      data: { rows: 24 },
    });
  });

  it('summarises what was read and found', () => {
    const { stdout } = kdd(`${NEWS} -algorithm ellipsoidal -k 3`);
    expect(stdout).toMatch(
      /24 rows[^]*TF-IDF[^]*Cluster 0: 8 rows\n +top terms .*\n +typical +n\d+[^]*ARI 1\.000, NMI 1\.000/,
    );
  });

  it('shows how the clusters of a stream change', () => {
    const { stdout } = kdd('-dbc.in examples/data/stream -algorithm ellipsoidal -k 2');
    expect(stdout).toMatch(/8 rows \(grew by 4\)\n +top terms .*\n +new terms +moon\n +dropped +launch/);
    expect(stdout).toContain('3 rows (shrank by 4)');
  });

  it('stops on Ctrl-C with status 130, and writes nothing', async () => {
    const rows = Array.from({ length: 3000 }, (_, i) => [1, 2, 3, 4].map((j) => Math.sin(i * j)).join(','));
    const cwd = scratchFolder({ 'in.csv': rows.join('\n') });
    const line = '-dbc.in in.csv -algorithm ellipsoidal -k 50 -restarts 10000 -out out.json -verbose -threads 2';
    const child = spawn(process.execPath, [CLI, ...line.split(' ')], { cwd });
    child.stderr.on('data', (text) => String(text).includes('worker thread') && child.kill('SIGINT'));
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect(readdirSync(cwd)).toEqual(['in.csv']);
  });
});
