import { expect, it } from 'vitest';
import * as library from '../dist/index.js';
import { kdd, kddJson } from './support/index.js';

const { ABOD, COF, FastABOD, INFLO, IsolationForest, KDDTask, KNNOutlier, LDOF, LinearKernel, LOCI, LOF } = library;
const { LoOP, ManhattanDistance, MemoryConnection, ODIN, run, sweep } = library;

const POINTS = '-in examples/data/points.csv';
const cloud = (size) => Array.from({ length: size }, (_, i) => [1, 2, 3].map((j) => Math.sin(i * i * j + 1)));

/** A task's scores, and how many times it searched for everybody's neighbours. */
async function runCounting(algorithms, data = cloud(60)) {
  let searches = 0;
  const { results } = await new KDDTask({ connection: MemoryConnection({ data }), algorithms, threads: 2 }).run({
    onProgress: ({ phase, done }) => (searches += Number(phase === 'Finding nearest neighbours' && done === 0)),
  });
  return { searches, scores: results.map(({ scores }) => scores) };
}

it('searches for neighbours once, although the ks rise, and scores as single runs do', async () => {
  const algorithms = [
    KNNOutlier({ k: 2 }),
    LOF({ k: 4 }),
    FastABOD({ k: 5, kernel: LinearKernel() }),
    COF({ k: 7 }),
    LoOP({ k: 3, referenceK: 9 }),
    ODIN({ k: 12 }),
  ];
  const alone = await Promise.all(algorithms.map(async (algorithm) => (await run(algorithm, cloud(60))).scores));
  expect(await runCounting(algorithms)).toEqual({ searches: 1, scores: alone });
});

it('searches once per distance, and once for a sweep', async () => {
  const distance = ManhattanDistance();
  const mixed = [LOF({ k: 2 }), LOF({ k: 3, distance }), INFLO({ k: 8 }), LDOF({ k: 9, distance })];
  expect((await runCounting(mixed)).searches).toBe(2);
  expect((await runCounting(sweep({ k: [9, 3, 6, 4] }, ({ k }) => LOF({ k })))).searches).toBe(1);
});

it('blames a k that is too large on the detector that has it', () =>
  expect(runCounting([LOF({ k: 2 }), ODIN({ k: 60 })])).rejects.toThrow('Finding 60 neighbours'));

it('scores alike on one thread and on two', async () => {
  const algorithms = [
    ABOD(),
    FastABOD({ k: 40 }),
    LDOF({ k: 40 }),
    COF({ k: 40 }),
    LOCI({ rmax: 1 }),
    IsolationForest(),
  ];
  const task = (threads) => new KDDTask({ connection: MemoryConnection({ data: cloud(300) }), algorithms, threads });
  expect((await task(2).run()).results).toEqual((await task(1).run()).results);
});

it.each([LDOF, COF, LoOP, INFLO])('scores strings by their edit distance (%#)', async (detector) => {
  const words = await library.createDatabase(['cat', 'bat', 'hat', 'rat', 'mat', 'hippopotamus']);
  expect((await run(detector({ k: 3, distance: library.LevenshteinDistance() }), words)).ranks[5]).toBe(1);
});

it("agrees with scikit-learn's isolation forest", () => {
  // Minus score_samples of IsolationForest(n_estimators=3000, max_samples=64, random_state=0), by row.
  const theirs = { 0: 0.4874, 1: 0.4476, 2: 0.4552, 43: 0.6897, 60: 0.7009, 114: 0.6545 };
  const { scores } = kddJson(`${POINTS} -algorithm iforest -numtrees 3000 -subsample 64`).results[0];
  for (const [row, score] of Object.entries(theirs)) expect(Math.abs(scores[row] - score)).toBeLessThan(0.01);
});

it("runs ELKI 0.7.1's names, and marks the scores of which low is outlying", () => {
  const { results } = kddJson(
    `${POINTS} -algorithm de.lmu.ifi.dbs.elki.algorithm.outlier.anglebased.ABOD,outlier.distance.ODIN,knnw ` +
      '-abod.kernelfunction kernel.LinearKernelFunction -odin.k 5 -knnwod.k 5',
  );
  expect(results.map(({ inverted }) => inverted)).toEqual([true, true, false]);
  expect(results[0].ranks.indexOf(1)).toBe(results[0].scores.indexOf(Math.min(...results[0].scores)));
});

it('refuses a cubic run at once, with the alternative', () => {
  const { status, stderr } = kdd('-in - -algorithm abod', { stdin: cloud(13_000).join('\n') });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/13,000 rows[^]*limit[^]*FastABOD/) });
});
