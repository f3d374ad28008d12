import { describe, expect, it } from 'vitest';
import { kdd, kddJson, linkPackage, runProgram, scratchFolder } from './support/index.js';

const SQUARES = 'x,y\n0,0\n0,1\n1,0\n1,1\n9,9\n9,10\n10,9\n10,10\n1,5\n';
const csv = (stdin: string, args: string) => kddJson(`-dbc.in - ${args}`, { stdin });

describe('the command', () => {
  it("runs DBSCAN under ELKI's names, old and new", () => {
    for (const names of [
      '-algorithm clustering.dbscan.DBSCAN -algorithm.distancefunction minkowski.ManhattanDistance',
      '-algorithm clustering.DBSCAN -algorithm.distancefunction minkowski.ManhattanDistanceFunction -db HashmapDatabase',
      '-algorithm dbscan -distance lp -lpnorm.p 1',
    ]) {
      const { results } = csv(SQUARES, `${names} -dbscan.epsilon 1 -dbscan.minpts 3`);
      expect(results[0].assignment).toEqual([0, 0, 0, 0, 1, 1, 1, 1, -1]);
    }
  });

  it('finds neighbours once for two detectors, and says how', () => {
    const args = '-dbc.in - -algorithm lof,knno -lof.k 3 -knno.k 1 -verbose -format json';
    const { stdout, stderr } = kdd(args, { stdin: SQUARES });
    const [lof, knn] = JSON.parse(stdout).results;
    expect([lof.ranks[8], knn.scores]).toEqual([1, [1, 1, 1, 1, 1, 1, 1, 1, 4]]);
    expect(stderr.match(/kNN queries under/g)).toHaveLength(1);
  });

  it('gives the same scores on one thread and on several', () => {
    const args =
      '-dbc RandomDoubleVectorDatabaseConnection -dbc.dim 4 -dbc.size 2500 -algorithm lof -k 5 -distance dice';
    expect(kddJson(`${args} -threads 3`).results).toEqual(kddJson(`${args} -threads 1`).results);
  });

  it('compares the lines of a file as strings', () => {
    const stdin = '\ufeff# words\r\nkitten\r\n\r\n 12, ab\r\nsitting\r\n';
    const read = '-in - -dbc.parser StringParser -distance levenshtein -format csv';
    const ask = (more: string) => kdd(`query ${read} -text bitten -k 3 ${more}`, { stdin }).stdout.trim().split(/\s+/);
    expect(ask('-db.index mtree -mtree.distancefunction levenshtein')).toEqual(['row,distance', '1,1', '3,3', '2,7']);
    expect(kdd(`query ${read} -row 1 -k 1`, { stdin }).stderr).toContain('as in line 4. -string.trim');
    expect(ask('-string.trim')).toContain('2,6');
    expect(kdd(`${read} -algorithm dbscan -epsilon 3 -minpts 2`, { stdin }).stdout.trim().split(/\r?\n/)).toEqual([
      'string,cluster',
      'kitten,0',
      '" 12, ab",-1',
      'sitting,0',
    ]);
  });

  it('says when a typed-in query cannot be like a row', () => {
    const stdin = 'x,colour\n1,red\n2,blue\n3,red\n';
    expect(kdd('query -in - -dbc.filter onehot -vector 1 -k 1', { stdin }).stderr).toContain('with -row or -id');
    expect(kdd('query -in examples/data/news.csv -text zzzz -k 1').stderr).toContain('no term that has weight');
  });

  it('names the line of swapped coordinates', () => {
    const stdin = 'lat,lng\n48.9,2.4\n139.7,35.7\n51.5,-0.1\n';
    const { status, stderr } = kdd('-dbc.in - -algorithm knno -k 1 -distance latlng', { stdin });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/line 3.*swapped/s)]);
  });
});

it('lets a program run algorithms on a changed database, and end by itself without closing it', () => {
  const cwd = scratchFolder({
    'main.mjs': `
      import { BrayCurtisDistance, createDatabase, DBSCAN, run } from 'kdd';
      const line = await createDatabase([[0], [1], [2], [3]], { updatable: true });
      line.delete(2);
      line.insert([4]);
      const { assignment } = await run(DBSCAN({ epsilon: 1, minPts: 2 }), line);
      const many = await createDatabase(Array.from({ length: 2500 }, (_, i) => [i]), { threads: 2 });
      const lists = await many.bulkKnn(many.ids(), 2, { distance: BrayCurtisDistance() });
      console.log(JSON.stringify([assignment, lists[100].map(({ id }) => id)]));`,
  });
  linkPackage(cwd);
  const { stdout, stderr } = runProgram(process.execPath, ['main.mjs'], { cwd });
  expect([stdout.trim(), stderr]).toEqual(['[[0,0,null,1,1],[100,101]]', '']);
});
