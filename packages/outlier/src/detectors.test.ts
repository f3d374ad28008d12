import { createRandom, createRunContext } from '@kdd/core';
import { Database } from '@kdd/database';
import { LinearKernel } from '@kdd/distance';
import { describe, expect, it } from 'vitest';
import { bundleOf, runOn } from '../../../test/support/points.js';
import * as all from './detectors.js';

const byNeighbours = (k: number) => [
  ...[all.KNNOutlier, all.KNNWeightOutlier, all.ODIN, all.LOF, all.SimplifiedLOF].map((detector) => detector({ k })),
  ...[all.LoOP, all.LDOF, all.INFLO, all.COF, all.FastABOD].map((detector) => detector({ k })),
  all.FastABOD({ k, kernel: LinearKernel() }),
];
const others = [
  all.ABOD(),
  all.DBOutlierDetection({ d: 1, p: 0.5 }),
  all.DBOutlierScore({ d: 1 }),
  all.HBOS(),
  all.IsolationForest(),
  all.LOCI({ rmax: 5, nmin: 2 }),
];

function cloud(size: number): number[][] {
  const random = createRandom(1);
  return Array.from({ length: size }, () => [random.float(), random.float()]);
}

describe.each([...byNeighbours(3), ...others])('$definition.name', (detector) => {
  it('gives identical rows one score, which is not NaN', async () => {
    const { scores } = await runOn(detector, new Array(6).fill([1, 2]));
    expect(new Set(scores).size).toBe(1);
    expect(scores[0]).not.toBeNaN();
  });

  it('is not swayed by a column of zeros', async () => {
    const padded = cloud(12).map((row) => [...row, 0]);
    expect((await runOn(detector, padded)).scores).toEqual((await runOn(detector, cloud(12))).scores);
  });

  it('states its paper and its cost', () => {
    expect(detector.definition).toMatchObject({ reference: expect.stringMatching(/\d{4}/), cost: expect.any(String) });
  });
});

it.each([...byNeighbours(3), all.ABOD()])('$definition.name warns of duplicates', async (detector) => {
  const { scores, warnings } = await runOn(detector, [...new Array(5).fill([9, 9]), ...cloud(6)]);
  expect(scores).not.toContain(NaN);
  expect(warnings).toEqual([expect.stringMatching(/5 rows.*Remove duplicate rows/)]);
});

it.each(byNeighbours(5))('$definition.name refuses a k of n', (detector) =>
  expect(runOn(detector, cloud(5))).rejects.toThrow(/there are 5\. Choose a k of at most 4/),
);

it.each([all.ABOD(), all.HBOS(), all.IsolationForest()])('$definition.name refuses one row', (detector) =>
  expect(runOn(detector, cloud(1))).rejects.toThrow(/needs at least \d rows, but the data has 1/),
);

it.each([
  [all.ABOD(), /FastABOD/],
  [all.FastABOD({ k: 19_000 }), /smaller k/],
  [all.LDOF({ k: 19_000 }), /smaller k/],
  [all.COF({ k: 19_000 }), /smaller k/],
  [all.LOCI({ rmax: 2 }), /smaller -loci\.rmax/],
  [all.HBOS({ bins: 1e9 }), /-hbos\.bins/],
  [all.IsolationForest({ trees: 1e7 }), /-iforest\.numtrees/],
])('refuses work past the limit, with an alternative (%#)', (detector, remedy) =>
  expect(runOn(detector, cloud(20_000))).rejects.toMatchObject({
    code: 'KDD_LIMIT',
    remedy: expect.stringMatching(remedy),
  }),
);

it.each([
  [all.ABOD(), 'Measuring angles'],
  [all.FastABOD({ k: 500 }), 'Measuring angles'],
  [all.LDOF({ k: 500 }), 'Measuring between neighbours'],
  [all.COF({ k: 500 }), 'Chaining neighbours'],
  [all.LOCI({ rmax: 2 }), 'Comparing densities at every radius'],
])('stops within the work on one object (%#)', async (detector, heavyPhase) => {
  const reports: number[] = [];
  // The first checkpoint of the phase comes before its work, and the second must come before any of it is finished.
  let checkpoints = 0;
  const context = createRunContext({
    onProgress: ({ phase, done }) => phase === heavyPhase && reports.push(done),
    checkpoint: async () => {
      if (reports.length > 0 && ++checkpoints > 1) throw new Error('stopped');
    },
  });
  const database = new Database(bundleOf(cloud(501)));
  await expect(detector.run({ ...context, database, relation: database.relation })).rejects.toThrow('stopped');
  expect(reports).toEqual([0]);
});
