import { expect, it } from 'vitest';
import { DBSCAN, KDDTask, MemoryConnection, Silhouette } from '../dist/index.js';
import { kdd, kddJson } from './support/index.js';

const POINTS = '-in examples/data/points.csv';
const bestOf = (line: string) => kddJson(line).results.find((result) => result.bestBy);

it('finds the number of groups in a sweep without labels', () => {
  expect(bestOf(`${POINTS} -columns.ignore class -algorithm kmeans -k 1..6`)).toMatchObject({
    swept: { 'kmeans.k': 3 },
    bestBy: 'silhouette',
  });
});

it('shows the BIC in a sweep of mixtures', () => {
  const best = bestOf(`${POINTS} -algorithm em -k 2,3`);
  expect(best.evaluation.bic).toBe(best.bic);
});

it('does not let noise win a sweep over epsilon', () => {
  const best = bestOf(`${POINTS} -columns.ignore class -algorithm dbscan -minpts 3 -epsilon 0.05,0.1,0.2,0.4,1,50`);
  expect(best.clusters).toHaveLength(3);
  expect(best.evaluation.noiseShare).toBeLessThan(0.1);
});

it("takes ELKI's names, and prints the share of noise beside the silhouette", () => {
  const { stdout } = kdd(
    `${POINTS} -algorithm dbscan -minpts 4 -epsilon 1 -evaluator clustering.internal.EvaluateSilhouette ` +
      '-silhouette.noisehandling IGNORE_NOISE',
  );
  expect(stdout).toMatch(/noise is no cluster[^]*Evaluation: silhouette 0\.\d+, noise share 0\.0\d+/);
});

it('compares with another clustering', () => {
  const line = `${POINTS} -algorithm lloyd -kmeans.k 3 -evaluator paircounting -paircounting.reference elkan -kmeans.k 3`;
  expect(kddJson(line).results[0].evaluation).toMatchObject({ ari: 1, ami: 1 });
});

it('gives one silhouette on any number of threads', async () => {
  const data = Array.from({ length: 3000 }, (_, i) => [(i % 3) * 5 + Math.sin(i), Math.cos(3 * i)]);
  const config = { algorithms: [DBSCAN({ epsilon: 1, minPts: 3 })], evaluators: [Silhouette()] };
  const score = async (threads: number) =>
    (await new KDDTask({ ...config, connection: MemoryConnection({ data }), threads }).run()).results[0].evaluation;
  expect(await score(2)).toEqual(await score(1));
});
