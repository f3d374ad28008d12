import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { CLI, kdd, kddJson, linkPackage, ROOT, runProgram, scratchFolder } from './support/index.js';

const RUNNERS = {
  js: { program: process.execPath, probe: ['-v'], remedy: '' },
  py: { program: 'python3', probe: ['-V'], remedy: 'apt-get install python3' },
  R: { program: 'Rscript', probe: ['-e', 'library(jsonlite)'], remedy: 'apt-get install r-cran-jsonlite' },
};

const EXPECTED: Record<string, RegExp> = {
  'pipeline.js': /KMeans: 3 clusters[^]*LOF/,
  'embeddings.js': /^rocket, orbit, planet$[^]*^onion goes with butter, garlic$/m,
  'database.js': /Amsterdam 173 km, Paris 26\d km\n.*: Paris 26\d km, London 32\d km\n$/,
  'stream.js': /batch 1, topic (\d): 2 documents on .*orbit[^]*batch 2, topic \1: 2 documents on .*satellite/,
  'from-python.py': /clusters: \[0, 0, 0, 1, 1, 1, -1\]\nstrongest outlier: \[4\.5, 20\.0\]/,
  // The least sum of squares of three clusters in the iris data, as R's own kmeans() finds it.
  'from-r.R': /sum of squares: 78\.85/,
};

function canRun(program: string, args: string[]): boolean {
  try {
    return runProgram(program, args).status === 0;
  } catch {
    return false;
  }
}

test.for(globSync('*.{js,py,R}', { cwd: join(ROOT, 'examples') }))(
  '%s runs against the built package',
  (name, { skip }) => {
    const { program, probe, remedy } = RUNNERS[name.split('.')[1]];
    skip(!canRun(program, probe), `It needs ${program}: ${remedy}`);
    const cwd = scratchFolder({
      'package.json': '{ "type": "module" }',
      'bin/kdd': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
    });
    chmodSync(join(cwd, 'bin/kdd'), 0o755);
    linkPackage(cwd);
    cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
    const env = { PATH: `${join(cwd, 'bin')}${delimiter}${process.env.PATH}` };
    const { status, stdout, stderr } = runProgram(program, [`examples/${name}`], { cwd, env });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toMatch(EXPECTED[name] ?? 'an entry in EXPECTED');
  },
);

test("the example plugin's algorithm, distance and index work together from the command line", () => {
  const task =
    '-plugin ./examples/plugin -in examples/data/points.csv -algorithm MeanDistance -k 3 -distance LorentzianDistance';
  const { results, statistics } = kddJson(`${task} -db.index PivotIndex`);
  const lines = readFileSync(join(ROOT, 'examples/data/points.csv'), 'utf8').trim().split('\n').slice(1);
  const points = lines.map((line) => line.split(',').slice(1, 3).map(Number));
  points.forEach(([x, y], row) => {
    const distances = points.map(([u, v]) => Math.log(1 + Math.abs(x - u)) + Math.log(1 + Math.abs(y - v)));
    const [, first, second, third] = distances.sort((a, b) => a - b);
    expect(results[0].scores[row]).toBeCloseTo((first + second + third) / 3, 10);
  });
  expect(statistics.indexes).toMatchObject([{ name: 'PivotIndex' }]);
  expect(kdd('list -plugin examples/plugin').stdout).toMatch(/MeanDistance[^]*LorentzianDistance[^]*PivotIndex/);
});

test('the example plugin passes the checks', () => {
  const cwd = scratchFolder({
    'check.mjs': `import { checkComponent } from 'kdd/testing';
      import plugin from './plugin/index.js';
      for (const create of plugin.components) await checkComponent(create());`,
  });
  linkPackage(cwd);
  cpSync(join(ROOT, 'examples/plugin'), join(cwd, 'plugin'), { recursive: true });
  expect(runProgram(process.execPath, ['check.mjs'], { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
});
