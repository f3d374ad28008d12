import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import * as library from '../dist/index.js';
import { kdd, kddJson, ROOT, scratchFolder } from './support/index.js';

const { CLARA, EM, FasterPAM, FastPAM1, KDDTask, LevenshteinDistance, MemoryConnection, PAM, predict, run } = library;
const POINTS = join(ROOT, 'examples/data/points.csv');
const NEWS = join(ROOT, 'examples/data/news.csv');

it.each([
  [POINTS, '-algorithm pam -k 4 -dbc.filter standardize'],
  [NEWS, '-algorithm clara -k 3 -distance cosine'],
  [POINTS, '-algorithm em -k 5 -em.soft'],
  [NEWS, '-algorithm em -k 3 -em.model diagonal'],
])('predicts the fit of case %#, through a model file', (file, line) => {
  const cwd = scratchFolder();
  const [fit] = kddJson(['-in', file, '-model.out', 'model.json', ...line.split(' ')], { cwd }).results;
  const [again] = kddJson(['predict', '-model', 'model.json', '-in', file], { cwd }).results;
  for (const field of ['assignment', 'objective', 'probabilities']) expect(again[field]).toEqual(fit[field]);
});

it("writes EM's probabilities as CSV columns", () => {
  const line = ['-in', POINTS, '-algorithm', 'em', '-k', '2', '-em.soft'];
  const [header, first] = kdd([...line, '-format', 'csv']).stdout.split(/\r?\n/);
  expect(header).toBe('id,x,y,class,cluster,probability 0,probability 1');
  expect(first.split(',').slice(-2).map(Number)).toEqual(kddJson(line).results[0].probabilities[0]);
});

it('says that -pam.fasttol has no effect', async () => {
  const connection = MemoryConnection({ data: [[0], [1], [5]] });
  const { warnings } = await new KDDTask({ connection, algorithms: [FasterPAM({ k: 2, fastTolerance: 1 })] }).run();
  expect(warnings).toEqual([expect.stringContaining('-pam.fasttol has no effect')]);
});

it('names a medoid by its row and its values', () => {
  const [{ medoid, medoidRow }] = kddJson(['-in', POINTS, '-algorithm', 'kmedoids', '-k', 3]).results[0].clusters;
  const [, x, y] = readFileSync(POINTS, 'utf8').split('\n')[medoidRow + 1].split(',').map(Number);
  expect(medoid).toEqual({ x, y });
});

const modelOf = async (algorithm, data, options = {}) =>
  JSON.parse(
    JSON.stringify(
      (
        await new KDDTask({ connection: MemoryConnection({ data, ...options }), algorithms: [algorithm] }).run()
      ).model(),
    ),
  );

it('clusters strings, and labels new ones', async () => {
  const words = ['kitten', 'mitten', 'bitten', 'apple', 'apply', 'ample'];
  const model = await modelOf(PAM({ k: 2, distance: LevenshteinDistance() }), words, { strings: true });
  const { assignment, clusters } = await predict(model, ['maple', 'sitting']);
  expect(assignment.map((cluster) => clusters[cluster].medoid)).toEqual(['apple', expect.stringMatching(/itten$/)]);
});

const blobs = (size: number) =>
  Array.from({ length: size }, (_, i) => [(i % 3) * 9 + Math.sin(i), Math.cos(i * i), Math.sin(7 * i)]);

it.each([PAM, CLARA, EM])('keeps the numbers of the clusters when method %# resumes', async (method) => {
  const model = await modelOf(method({ k: 3 }), blobs(90));
  const data = blobs(200).slice(100).reverse();
  const task = new KDDTask({
    connection: MemoryConnection({ data }),
    algorithms: [method({ k: 3 })],
    resume: model,
    seed: 5,
  });
  expect((await task.run()).results[0].assignment).toEqual((await predict(model, data)).assignment);
});

it.each([PAM, EM])('gives sparse rows the clusters of dense ones, with method %#', async (method) => {
  const dense = blobs(150).map((row) => row.map((value) => Math.max(0, value)));
  const sparse = dense.map((row) => {
    const indices = [...row.keys()].filter((feature) => row[feature] !== 0);
    return new library.SparseVector(
      3,
      indices,
      indices.map((feature) => row[feature]),
    );
  });
  const [a, b] = [await run(method({ k: 3 }), dense), await run(method({ k: 3 }), sparse)];
  expect([b.assignment, b.objective]).toEqual([a.assignment, expect.closeTo(a.objective, 8)]);
});

it('refuses a damaged model', async () => {
  const [medoids, mixture] = [await modelOf(FasterPAM({ k: 2 }), blobs(30)), await modelOf(EM({ k: 2 }), blobs(30))];
  medoids.fit.clusters[0].medoid.values[0] = 'x';
  mixture.fit.clusters[0].covariance[1][1] = -1;
  for (const model of [medoids, mixture])
    await expect(predict(model, blobs(3))).rejects.toMatchObject({ code: 'KDD_STORAGE' });
});

it.each([
  [FastPAM1({ k: 6 }), 1200],
  [EM({ k: 5, maxIterations: 40 }), 20_000],
])('gives method %# one result on any number of threads', async (algorithm, size) => {
  const [one, two] = [
    await run(algorithm, blobs(size), { threads: 1 }),
    await run(algorithm, blobs(size), { threads: 2 }),
  ];
  expect(JSON.stringify(two)).toBe(JSON.stringify(one));
});

it("takes ELKI 0.7.1's names", () => {
  const line = '-algorithm clustering.kmeans.KMedoidsPAM -kmeans.k 3 -kmeans.initialization PAMInitialMeans';
  expect(kdd(['-in', POINTS, ...line.split(' ')]).stdout).toContain('PAM: 3 clusters');
});
