import { NOISE, positionsOfLargest, sequence } from '@kdd/core';
import { membersOf } from '../../spherical/rows.js';
import { requireRoom } from '../problem.js';
import type { KMeansStep, Run } from '../run.js';

/** Keeps the sizes within 1 of each other: a greedy first assignment, then swaps and moves that lower the cost. */
export function sameSizeStep(run: Run): KMeansStep {
  const { k, sizes, clusterOf, context } = run;
  const { size } = run.rows;
  requireRoom('The distances of all rows from all centres', [size, k], 'Use a smaller k, or a sample of the rows.');
  const costs = new Float64Array(size * k);
  const costsOf = (id: number): Float64Array => costs.subarray(id * k, (id + 1) * k);
  // Other distances than the Euclidean need not fall with the means, so swaps could go round in circles.
  let total = Infinity;
  let hasFallen = true;

  /** The rows that have most to lose choose first. */
  async function fill(): Promise<number> {
    const stakes = Float64Array.from(clusterOf, (_, id) => spreadOf(costsOf(id)));
    const order = sequence(size).sort((a, b) => stakes[b] - stakes[a] || a - b);
    const least = Math.floor(size / k);
    let spare = size % k;
    await context.forEach('Assigning rows', size, (position) => {
      const room = spare > 0 ? least + 1 : least;
      const appeal = costsOf(order[position]).map((cost, cluster) => (sizes[cluster] < room ? -cost : -Infinity));
      const [best] = positionsOfLargest(appeal, 1);
      run.move(order[position], best);
      if (sizes[best] > least) spare--;
    });
    return size;
  }

  const gainOf = (id: number, from: number, to: number): number => costs[id * k + from] - costs[id * k + to];

  function exchange(members: number[][], a: number, b: number): number {
    const bestGain = (from: number, to: number): number =>
      members[from].reduce((best, id) => Math.max(best, gainOf(id, from, to)), -Infinity);
    const [large, small] = sizes[a] >= sizes[b] ? [a, b] : [b, a];
    const [outwards, inwards] = [bestGain(large, small), bestGain(small, large)];
    const canGive = sizes[large] > sizes[small];
    if (!(outwards + inwards > 0 || (canGive && outwards > 0))) return 0;

    const leavers = members[large].sort((x, y) => gainOf(y, large, small) - gainOf(x, large, small));
    const comers = members[small].sort((x, y) => gainOf(y, small, large) - gainOf(x, small, large));
    let swaps = 0;
    for (; swaps < comers.length; swaps++) {
      const [leaver, comer] = [leavers[swaps], comers[swaps]];
      if (gainOf(leaver, large, small) + gainOf(comer, small, large) <= 0) break;
      run.move((comers[swaps] = leaver), small);
      run.move((leavers[swaps] = comer), large);
    }
    if (!canGive || gainOf(leavers[swaps], large, small) <= 0) return 2 * swaps;
    run.move(leavers[swaps], small);
    comers.push(...leavers.splice(swaps, 1));
    return 2 * swaps + 1;
  }

  return {
    async assign() {
      const { gauge } = run.probe;
      await context.forEach('Measuring rows', size, (id) => {
        for (let cluster = 0; cluster < k; cluster++) costs[id * k + cluster] = gauge.cost(id, cluster);
      });
      if (clusterOf[0] === NOISE) return fill();
      const members = membersOf(clusterOf, k);
      let moved = 0;
      await context.forEach('Swapping rows', k, (a) => {
        for (let b = 0; b < a; b++) moved += exchange(members, a, b);
      });
      const after = clusterOf.reduce((sum, cluster, id) => sum + costs[id * k + cluster], 0);
      hasFallen = after < total;
      total = after;
      return moved;
    },
    hasStalled: () => !hasFallen,
  };
}

const spreadOf = (values: Float64Array): number =>
  values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
