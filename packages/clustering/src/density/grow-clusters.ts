import { NOISE, type RunContext } from '@kdd/core';
import type { RangeSweep } from '@kdd/database';

/** Expands one cluster after another from its first core point. The sweep leaves a border point with the first. */
export async function growClusters(
  counts: Uint32Array,
  { minPts, sweep }: { readonly minPts: number; readonly sweep: RangeSweep },
  { forEach }: RunContext,
): Promise<Int32Array> {
  const clusterOf = new Int32Array(counts.length).fill(NOISE);
  const cores = counts.reduce((total, count) => total + (count >= minPts ? 1 : 0), 0);
  const unexpanded = new Uint32Array(cores);
  let waiting = 0;
  let cluster = NOISE;
  let seed = 0;
  const join = (id: number): void => {
    if (clusterOf[id] !== NOISE) return;
    clusterOf[id] = cluster;
    if (counts[id] >= minPts) unexpanded[waiting++] = id;
  };
  // Every core point is expanded exactly once, so each step takes one.
  await forEach('Growing clusters', cores, () => {
    if (waiting === 0) {
      while (counts[seed] < minPts || clusterOf[seed] !== NOISE) seed++;
      cluster++;
      join(seed);
    }
    sweep(unexpanded[--waiting], join);
  });
  return clusterOf;
}
