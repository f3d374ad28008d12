import { MemoryKDTree } from '@kdd/index';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { byDistance, euclidean, gridPoints, runOn } from '../../../../../test/support/points.js';
import { OPTICSHeap, OPTICSList } from './optics.js';
import { OPTICSXi } from './xi.js';

function bruteForce(rows: number[][], minPts: number, epsilon = Infinity) {
  const within = (distance = Infinity) => (distance <= epsilon ? distance : Infinity);
  const coreDistances = rows.map((row) => within(byDistance(rows, row).at(minPts - 1)?.distance));
  const reachabilities = rows.map(() => Infinity);
  const predecessors = rows.map(() => -1);
  const order: number[] = [];
  for (const left = new Set(rows.keys()); left.size > 0;) {
    const id = [...left].reduce((a, b) => (reachabilities[b] < reachabilities[a] ? b : a));
    left.delete(id);
    order.push(id);
    for (const other of left) {
      const reachability = Math.max(coreDistances[id], within(euclidean(rows[id], rows[other])));
      if (reachability < reachabilities[other]) [reachabilities[other], predecessors[other]] = [reachability, id];
    }
  }
  return { order, reachabilities, coreDistances, predecessors };
}

const epsilons = fc.constantFrom(undefined, 0, 1, 2.5);
const minPts = fc.integer({ min: 1, max: 5 });

it.each([OPTICSHeap, OPTICSList])('orders as brute force does, ties included (%#)', (OPTICS) =>
  fc.assert(
    fc.asyncProperty(gridPoints(1, 7), minPts, epsilons, fc.boolean(), async (rows, minPts, epsilon, indexed) => {
      const result = await runOn(OPTICS({ minPts, epsilon }), rows, indexed ? [MemoryKDTree()] : []);
      expect(result).toMatchObject(bruteForce(rows, minPts, epsilon));
    }),
  ),
);

const xiOn = (rows: number[][], minPts: number, { xi = 0.3, epsilon = undefined as number | undefined } = {}) =>
  runOn(OPTICSXi({ xi, algorithm: OPTICSHeap({ minPts, epsilon }) }), rows);

it('puts each row in its innermost cluster, and each cluster inside its parent', () =>
  fc.assert(
    fc.asyncProperty(
      gridPoints(1, 12),
      minPts,
      epsilons,
      fc.constantFrom(0, 0.05, 0.3),
      async (rows, minPts, epsilon, xi) => {
        const { clusters, assignment, clusterOrder } = await xiOn(rows, minPts, { xi, epsilon });
        const around = (from: number, to: number, among = clusters) =>
          among.findLastIndex(({ start, end }: any) => start <= from && to <= end);
        clusterOrder.order.forEach((row: number, at: number) => expect(assignment[row]).toBe(around(at, at)));
        clusters.forEach(({ start, end, height, parent = -1 }: any, number: number) => {
          expect(parent).toBe(around(start, end, clusters.slice(0, number)));
          const inside = clusterOrder.order
            .slice(start + 1, end + 1)
            .map((row: number) => clusterOrder.reachabilities[row]);
          expect(height).toBe(Math.max(0, ...inside));
          expect(end - start + 1).toBeGreaterThanOrEqual(minPts);
        });
      },
    ),
    { numRuns: 200 },
  ));

const line = (...xs: number[]) => xs.map((x) => [x, 0]);

it('nests two groups in their pair, and leaves what is out of reach as noise', async () => {
  const { clusters, assignment } = await xiOn(line(0, 1, 2, 3, 10, 11, 12, 13, 100, 200, 300), 2, { epsilon: 20 });
  expect(clusters).toEqual([
    { size: 0, start: 0, end: 7, height: 7 },
    { size: 4, start: 0, end: 3, height: 1, parent: 0 },
    { size: 4, start: 4, end: 7, height: 1, parent: 0 },
  ]);
  expect(assignment).toEqual([1, 1, 1, 1, 2, 2, 2, 2, -1, -1, -1]);
});

it('keeps a stack of duplicates whole', async () => {
  expect((await xiOn(line(0, 0, 0, 0, 0, 0, 5, 5, 5, 5, 5, 5), 2)).assignment).toEqual([
    1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2,
  ]);
});

it('warns once when all is noise or one cluster', async () => {
  const rows = line(0, 1, 2, 3);
  expect((await xiOn(rows, 2)).warnings).toEqual([expect.stringContaining('single cluster')]);
  expect((await xiOn(rows, 5)).warnings).toEqual([expect.stringContaining('has 4 objects')]);
  expect((await xiOn(rows, 2, { epsilon: 0.5 })).warnings).toEqual([expect.stringContaining('larger -optics.epsilon')]);
});
