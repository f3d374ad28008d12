import { expect, it } from 'vitest';
import { kdd, kddJson, scratchFolder } from './support/index.js';

it('finds the topics of the sample news, and reports the gap curve', () => {
  const [result] = kddJson('-in examples/data/news.csv -algorithm Ellipsoidal -k 3 -s auto').results;
  expect(result.evaluation.nmi).toBeGreaterThan(0.9);
  expect(result.gap.map(({ s }) => s)).toContain(result.s);
});

it('runs a stream as ellkm does, each row under its own id', () => {
  const cwd = scratchFolder({
    'data/batch_1.csv': 'ids,a,b\nc1,2,0\nc2,0,5\nd1,3,0\nd2,0,2\nd3,3,8\n',
    'data/batch_10.csv': 'ids,b\nd6,1:7\n',
    'data/batch_2.csv': 'ids,new,b,a\nd4,1:3,2:4\nd5,3:1e0\n',
  });
  const { results, warnings } = kddJson('ellkm data 0 2 1', { cwd });
  expect(results[0].ids).toEqual(['c1', 'c2', 'd1', 'd2', 'd3']);
  expect(results.map(({ assignment }) => assignment)).toEqual([[null, null, 0, 1, 1], [1, 0], [1]]);
  [3 + Math.hypot(3, 10), 6, 7].forEach((value, batch) => expect(results[batch].objective).toBeCloseTo(value, 12));
  expect(results[1].clusters[1].centroid).toEqual({ new: expect.closeTo(0.6, 12), b: expect.closeTo(0.8, 12) });
  expect(results[2].clusters[0]).toMatchObject({ size: 0, centroid: { a: 1 } });
  expect(warnings).toContainEqual(expect.stringContaining('No row is in cluster 0'));
});

it('gives the same result on one thread and on three', () => {
  const rows = Array.from({ length: 1000 }, (_, i) => Array.from({ length: 12 }, (_, j) => Math.sin(i * i * j + 1)));
  const cwd = scratchFolder({ 'in.csv': rows.join('\n') });
  const [one, three] = [1, 3].map(
    (threads) => kddJson(`-in in.csv -algorithm Ellipsoidal -k 8 -restarts 60 -threads ${threads}`, { cwd }).results,
  );
  expect(three).toEqual(one);
});

it.each([
  ['-k 3', 1, /in\.csv: k is 3, but the data has only 2 distinct/],
  ['-k 2 -s 0.6', 2, /from 0 to 0\.5/],
  ['-k 2 -kmeans.init Predefined -kmeans.means 1,2,3:4,5,6', 2, /3 values, but the data has 2 features/],
])('refuses %s', (options, status, message) => {
  const cwd = scratchFolder({ 'in.csv': '1,2\n2,4\n5,1\n' });
  expect(kdd(`-in in.csv -algorithm Ellipsoidal ${options}`, { cwd })).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});
