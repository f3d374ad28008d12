import { expect, it } from 'vitest';
import { kdd, kddJson, scratchFolder } from './support/index.js';

const TABLE = 'id,x\na,0\nb,1\nc,NA\nd,10\ne,12\nf,40\n';
const read = ['-in', 'a.csv', '-dbc.missing', 'drop'];

it('writes a linkage matrix over the rows that are left, in input order also after a shuffle', async () => {
  const cwd = scratchFolder({ 'a.csv': TABLE });
  const args = [...read, '-dbc.filter', 'ShuffleObjectsFilter', '-algorithm', 'agnes', '-linkage', 'complete'];
  const { stdout } = await kdd([...args, '-format', 'csv'], { cwd });
  expect(stdout).toBe('left,right,height,size\n0,1,1,2\n2,3,2,2\n5,6,12,4\n4,7,40,5\n');
  const { results, settings } = await kddJson(args, { cwd });
  expect(results[0]).toMatchObject({ kind: 'dendrogram', leaves: [0, 1, 3, 4, 5] });
  expect(settings['algorithm.distancefunction']).toBe('minkowski.EuclideanDistance');
  expect((await kdd(args, { cwd })).stdout).toMatch(/without the 1 row left out[^]*2 +40 +f from 4 rows/);
});

it('adds clusters and GLOSH scores to the input rows', async () => {
  const cwd = scratchFolder({ 'a.csv': TABLE });
  const args = [...read, '-dbc.filter', 'ShuffleObjectsFilter', '-algorithm', 'hdbscan', '-minpts', '2'];
  const { stdout } = await kdd([...args, '-format', 'csv'], { cwd });
  expect(stdout).toBe(`id,x,cluster,glosh\na,0,0,0\nb,1,0,0\nc,NA,,\nd,10,1,0\ne,12,1,0\nf,40,-1,${1 - 1 / 28}\n`);
});

it("runs ELKI 0.7.1's names, and keeps the dendrogram with the cut", async () => {
  const base = 'de.lmu.ifi.dbs.elki.algorithm.clustering.hierarchical';
  const args = [
    ...['-algorithm', `${base}.extraction.ExtractFlatClusteringFromHierarchy`, '-hierarchical.minclusters', '3'],
    ...['-algorithm', 'AnderbergHierarchicalClustering', '-hierarchical.linkage', `${base}.WardLinkageMethod`],
  ];
  const [result] = (await kddJson([...read, ...args], { cwd: scratchFolder({ 'a.csv': TABLE }) })).results;
  expect(result.assignment).toEqual([0, 0, null, 1, 1, 2]);
  expect(result.dendrogram.linkage[1]).toEqual([2, 3, 4, 2]);
});
