import { createRunContext } from '@kdd/core';
import { Database } from '@kdd/database';
import { SquaredEuclideanDistance } from '@kdd/distance';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bundleOf, byDistance, euclidean, gridPoints, runOn } from '../../../../../test/support/points.js';
import { DBSCAN } from '../../density/dbscan.js';
import { Anderberg } from '../agglomerative/anderberg.js';
import { CentroidLinkage } from '../agglomerative/linkages.js';
import { HDBSCAN } from '../hdbscan.js';
import { HDBSCANLinearMemory } from '../single-link/hdbscan-linear-memory.js';
import { SLINKHDBSCANLinearMemory } from '../single-link/slink-hdbscan-linear-memory.js';
import { SLINK } from '../single-link/slink.js';
import { CutDendrogramByHeight, CutDendrogramByNumberOfClusters, ExtractFlatClusteringFromHierarchy } from './cuts.js';
import { HDBSCANHierarchyExtraction } from './hdbscan-hierarchy-extraction.js';

const line = (...values: number[]) => values.map((value) => [value]);
const byNumber = (minClusters: number, nested = false) =>
  CutDendrogramByNumberOfClusters({ algorithm: SLINK(), minClusters, nested });

/** The groups that are connected by pairs nearer than `height`, by their first members. */
function componentsBelow(ids: number[], between: (a: number, b: number) => number, height: number): number[][] {
  const groups: number[][] = [];
  for (const start of ids) {
    if (groups.some((group) => group.includes(start))) continue;
    const group = new Set([start]);
    for (const id of group) for (const other of ids) if (between(id, other) < height) group.add(other);
    groups.push([...group]);
  }
  return groups;
}

const labelsOf = (size: number, groups: number[][]) => {
  const ordered = groups.toSorted((a, b) => Math.min(...a) - Math.min(...b));
  return Array.from({ length: size }, (_, id) => ordered.findIndex((group) => group.includes(id)));
};

/** HDBSCAN* from the level sets of the full graph, which know no spanning tree and no order of the rows. */
function textbook(rows: number[][], minPts: number, minSize: number) {
  const cores = rows.map((row) => byDistance(rows, row)[minPts - 1].distance);
  const reach = (a: number, b: number) => Math.max(cores[a], cores[b], euclidean(rows[a], rows[b]));
  const all = [...rows.keys()];
  const levels = [...new Set(all.flatMap((a) => all.map((b) => reach(a, b))))].sort((a, b) => b - a);
  const [exits, glosh] = [rows.map(() => 0), rows.map(() => 0)];
  const follow = (members: number[], born: number): { stability: number; chosen: number[][] } => {
    let [left, stability, large] = [members, 0, [members]];
    for (const level of levels.filter((each) => each < born)) {
      large = componentsBelow(left, reach, level).filter((group) => group.length >= minSize);
      const staying = large.length === 1 ? large[0] : [];
      if (staying.length < left.length) stability += (left.length - staying.length) * (1 / level - 1 / born);
      for (const id of left) exits[id] = level;
      if (large.length !== 1) break;
      left = staying;
    }
    const children = large.map((group) => follow(group, exits[group[0]]));
    const lowest = Math.min(...members.map((id) => exits[id] || Infinity));
    for (const id of members) if (!large.flat().includes(id)) glosh[id] = exits[id] && 1 - lowest / exits[id];
    const below = children.reduce((total, child) => total + child.stability, 0);
    if (born < Infinity && stability >= below) return { stability, chosen: [members] };
    return { stability: below, chosen: children.flatMap(({ chosen }) => chosen) };
  };
  return { assignment: labelsOf(rows.length, follow(all, Infinity).chosen), glosh };
}

it('finds the clusters and GLOSH scores of the definition, whatever ties and duplicates there are', () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(gridPoints(4, 5), gridPoints(4, 20)),
      fc.integer({ min: 1, max: 4 }),
      fc.integer({ min: 2, max: 5 }),
      async (rows, minPts, minClusterSize) => {
        const result = await runOn(HDBSCAN({ minPts, minClusterSize }), rows);
        expect(result).toMatchObject(textbook(rows, minPts, minClusterSize));
      },
    ),
    { numRuns: 120 },
  ));

it('gives one matrix by Prim and by SLINK', () =>
  fc.assert(
    fc.asyncProperty(gridPoints(4), fc.integer({ min: 1, max: 4 }), async (rows, minPts) => {
      const byPrim = await runOn(HDBSCANLinearMemory({ minPts }), rows);
      expect(await runOn(SLINKHDBSCANLinearMemory({ minPts }), rows)).toEqual(byPrim);
      if (minPts === 1) expect((await runOn(SLINK(), rows)).linkage).toEqual(byPrim.linkage);
    }),
  ));

it('cuts single link into the groups that are connected strictly below the height', () =>
  fc.assert(
    fc.asyncProperty(gridPoints(2, 9), fc.constantFrom(0, 1, 1.5, 2), async (rows, threshold) => {
      const groups = componentsBelow([...rows.keys()], (a, b) => euclidean(rows[a], rows[b]), threshold);
      fc.pre(groups.length > 1);
      const { assignment } = await runOn(CutDendrogramByHeight({ algorithm: SLINK(), threshold }), rows);
      expect(assignment).toEqual(labelsOf(rows.length, groups));
    }),
  ));

it('cuts by number, keeps a last row that is alone, and undoes tied merges together', async () => {
  const rows = line(0, 1, 4, 7, 20);
  expect((await runOn(byNumber(1), rows)).assignment).toEqual([0, 0, 0, 0, 0]);
  expect(await runOn(byNumber(2), rows)).toMatchObject({ assignment: [0, 0, 0, 0, 1], warnings: [] });
  expect(await runOn(byNumber(3), rows)).toMatchObject({
    assignment: [0, 0, 1, 2, 3],
    warnings: [expect.stringContaining('4 clusters, not 3')],
  });
  await expect(runOn(byNumber(6), rows)).rejects.toThrow('at most 5');
});

it('always undoes the top merge in a cut by height, and says so', async () => {
  expect(await runOn(CutDendrogramByHeight({ algorithm: SLINK(), threshold: 99 }), line(0, 1, 5))).toMatchObject({
    assignment: [0, 0, 1],
    warnings: [expect.stringContaining('undone nonetheless')],
  });
});

it('keeps no merge that holds one above the height', async () => {
  // The first two merge at 4, and the third joins their mean at 3.24.
  // prettier-ignore
  const rows = [[0, 0], [2, 0], [1, 1.8], [50, 50]];
  const algorithm = Anderberg({ linkage: CentroidLinkage(), distance: SquaredEuclideanDistance() });
  expect((await runOn(CutDendrogramByHeight({ algorithm, threshold: 3.5 }), rows)).assignment).toEqual([0, 1, 2, 3]);
});

it('nests clusters when asked to', async () => {
  expect((await runOn(byNumber(3, true), line(0, 1, 4, 20))).clusters).toEqual([
    { size: 2, node: 4, height: 1, parent: 3 },
    { size: 1, node: 2, height: 0, parent: 3 },
    { size: 1, node: 3, height: 0, parent: 4 },
    { size: 0, node: 5, height: 3, parent: 4 },
    { size: 0, node: 6, height: 16 },
  ]);
  const extraction = HDBSCANHierarchyExtraction({ algorithm: SLINK(), minClusterSize: 2, nested: true });
  expect(await runOn(extraction, line(0, 1, 10, 11, 50))).toMatchObject({
    assignment: [0, 0, 1, 1, 2],
    clusters: [{ parent: 2 }, { parent: 2 }, { size: 1, height: 39 }],
  });
});

it('takes the kind of cut from the option that is given, and refuses a mix', async () => {
  const algorithm = SLINK();
  const cut = async (options: object) =>
    (await runOn(ExtractFlatClusteringFromHierarchy({ algorithm, ...options }), line(0, 1, 4, 20))).assignment;
  expect(await cut({ minClusters: 2 })).toEqual([0, 0, 0, 1]);
  expect(await cut({ threshold: 2 })).toEqual([0, 0, 1, 2]);
  expect(await cut({ mode: 'NO_THRESHOLD' })).toEqual([0, 1, 2, 3]);
  await expect(cut({ mode: 'BY_THRESHOLD', minClusters: 2 })).rejects.toThrow('takes -hierarchical.threshold');
  await expect(cut({})).rejects.toThrow('Give either');
});

it('builds a dendrogram once for several cuts, and again when an option differs', async () => {
  const database = new Database(bundleOf(line(0, 1, 4, 20)));
  const context = { ...createRunContext(), database, relation: database.relation };
  const dendrogramOf = async (algorithm: any, minClusters: number) =>
    (await CutDendrogramByNumberOfClusters({ algorithm, minClusters }).run(context)).dendrogram;
  const first = await dendrogramOf(SLINK(), 2);
  expect(await dendrogramOf(SLINK(), 3)).toBe(first);
  expect((await dendrogramOf(SLINK({ distance: SquaredEuclideanDistance() }), 3)).linkage[2][2]).toBe(256);
});

it('refuses an inner algorithm that builds no dendrogram', async () => {
  const algorithm: any = DBSCAN({ epsilon: 1, minPts: 2 });
  await expect(runOn(CutDendrogramByHeight({ algorithm, threshold: 1 }), line(0, 1))).rejects.toThrow('no dendrogram');
});

it('warns of all noise and of duplicates, and takes any number of rows without options', async () => {
  for (const rows of [line(1), line(1, 2), line(3, 3, 3, 3, 3, 3)]) {
    expect(await runOn(HDBSCAN(), rows)).toMatchObject({
      assignment: rows.map(() => -1),
      glosh: rows.map(() => 0),
      warnings: [expect.stringContaining('only noise')],
    });
  }
  expect(await runOn(HDBSCAN({ minPts: 2 }), line(0, 0, 1, 3, 10, 11))).toMatchObject({
    glosh: [0, 0, 0, 0.5, 0, 0],
    warnings: [expect.stringContaining('1 of 2 clusters infinitely dense')],
  });
  await expect(runOn(HDBSCAN({ minPts: 3 }), line(1, 2))).rejects.toThrow('at most 2');
});
