import { NOISE, startOf } from '@kdd/core';
import { lengthOf } from '../../spherical/rows.js';
import type { KMeansStep, Run } from '../run.js';

/** Algorithm AS 136. A pass is an optimal-transfer stage, followed by a quick-transfer stage. */
export function hartiganWongStep(run: Run): KMeansStep {
  const { k, rows, sizes, clusterOf } = run;
  /** Per row, the only cluster that a quick transfer tries. */
  const second = new Int32Array(rows.size);
  // Counted in transfers. A row need not look again at clusters that have not changed.
  let clock = 0;
  const changedAt = new Float64Array(k);
  const triedAt = new Float64Array(rows.size).fill(-1);

  const joiningShare = (cluster: number): number => sizes[cluster] / (sizes[cluster] + 1);
  const joining = (id: number, cluster: number): number => joiningShare(cluster) * run.probe.gauge.cost(id, cluster);
  const leaving = (id: number, own: number): number => (sizes[own] / (sizes[own] - 1)) * run.probe.gauge.cost(id, own);

  function transferIfBetter(id: number, own: number): number {
    const target = second[id];
    triedAt[id] = clock;
    const saved = leaving(id, own);
    const gain = saved - joining(id, target);
    if (gain <= 0) return own;
    // A gain that the rounding of the means could explain might send the row back and forth for ever.
    const length = lengthOf(rows.values, startOf(rows, id), startOf(rows, id + 1));
    if (gain <= 1e-12 * saved + 8 * Number.EPSILON * length * Math.sqrt(saved)) return own;
    run.move(id, target);
    run.updateMeans();
    second[id] = own;
    changedAt[own] = changedAt[target] = ++clock;
    return target;
  }

  function firstAssignment(id: number): number {
    const best = run.probe.nearest(id);
    second[id] = run.probe.runnerUp;
    return best;
  }

  function optimalTransfer(id: number, own: number): number {
    if (sizes[own] === 1 || k === 1) return own;
    const { probe } = run;
    probe.nearest(id);
    let least = joining(id, second[id]);
    for (let cluster = 0; cluster < k; cluster++) {
      const atLeast = joiningShare(cluster) * Math.max(0, probe.lowerOf(cluster)) ** 2;
      if (cluster === own || cluster === second[id] || atLeast > least) continue;
      const added = joining(id, cluster);
      if (added < least) second[id] = cluster;
      least = Math.min(least, added);
    }
    return transferIfBetter(id, own);
  }

  function quickTransfer(id: number, own: number): number {
    const isSettled = triedAt[id] >= Math.max(changedAt[own], changedAt[second[id]]);
    return isSettled || sizes[own] === 1 ? own : transferIfBetter(id, own);
  }

  return {
    async assign() {
      if (clusterOf[0] === NOISE) return run.assignEach(firstAssignment);
      const moved = await run.assignEach(optimalTransfer);
      for (let quick = moved; quick > 0;) quick = await run.assignEach(quickTransfer);
      return moved;
    },
  };
}
