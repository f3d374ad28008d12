import { CosineDistance } from '@kdd/distance';
import { expect, it } from 'vitest';
import { runOn } from '../../../../test/support/points.js';
import { NNChain } from '../hierarchical/agglomerative/nn-chain.js';
import { CutDendrogramByNumberOfClusters } from '../hierarchical/extraction/cuts.js';
import { HDBSCAN } from '../hierarchical/hdbscan.js';
import { SLINK } from '../hierarchical/single-link/slink.js';
import { DBSCAN } from './dbscan.js';
import { NaiveMeanShiftClustering } from './mean-shift/mean-shift.js';
import { OPTICSHeap } from './optics/optics.js';
import { OPTICSXi } from './optics/xi.js';
import { SNNClustering } from './snn.js';

const distance = CosineDistance();
const directed = [0, 1, 2, 30, 31, 32].map((step) => [Math.cos(step / 20), Math.sin(step / 20)]);
const zero = [0, 0];
const rows = [zero, ...directed, zero, zero];

it.each([
  DBSCAN({ epsilon: 0.1, minPts: 2, distance }),
  OPTICSXi({ xi: 0.5, algorithm: OPTICSHeap({ minPts: 2, distance }) }),
  SNNClustering({ k: 3, epsilon: 2, minPts: 2, distance }),
  NaiveMeanShiftClustering({ bandwidth: 0.1, distance }),
  HDBSCAN({ minPts: 2, distance }),
  CutDendrogramByNumberOfClusters({ minClusters: 2, algorithm: NNChain({ distance }) }),
])('$definition.name leaves all-zero rows out under the cosine', async (algorithm) => {
  const { assignment, warnings } = await runOn(algorithm, rows);
  const alone = (await runOn(algorithm, directed)).assignment;
  expect(new Set(alone).size).toBe(2);
  expect(assignment).toEqual([null, ...alone, null, null]);
  expect(warnings).toEqual([expect.stringMatching(/Left out 3 empty rows.*row 1, row 8/)]);
});

it('gives a dendrogram no leaf for them, and keeps them under another distance', async () => {
  expect((await runOn(SLINK({ distance }), rows)).leaves).toEqual([1, 2, 3, 4, 5, 6]);
  expect((await runOn(SLINK(), rows)).leaves).toHaveLength(9);
});

it('refuses data that has only such rows', () =>
  expect(runOn(SLINK({ distance }), [zero, zero])).rejects.toThrow('none has a direction'));
