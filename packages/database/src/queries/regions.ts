import { NOISE, type RunContext } from '@kdd/core';
import type { RangeSweep } from '../indexing/search.js';

/** Marks the objects that have enough neighbours. */
export function coresOf(counts: Uint32Array, enough: number): Uint8Array {
  const isCore = new Uint8Array(counts.length);
  for (let id = 0; id < counts.length; id++) isCore[id] = Number(counts[id] >= enough);
  return isCore;
}

/** Expands one region after another from its first core. The sweep leaves an object on a border with the first. */
export async function growRegions(isCore: Uint8Array, sweep: RangeSweep, { forEach }: RunContext): Promise<Int32Array> {
  const regionOf = new Int32Array(isCore.length).fill(NOISE);
  const unexpanded = new Uint32Array(isCore.reduce((cores, mark) => cores + Math.sign(mark), 0));
  let waiting = 0;
  let region = NOISE;
  let seed = 0;
  const join = (id: number): void => {
    if (regionOf[id] !== NOISE) return;
    regionOf[id] = region;
    if (isCore[id]) unexpanded[waiting++] = id;
  };
  // Every core is expanded exactly once, so each step takes one.
  await forEach('Growing clusters', unexpanded.length, () => {
    if (waiting === 0) {
      while (!isCore[seed] || regionOf[seed] !== NOISE) seed++;
      region++;
      join(seed);
    }
    sweep(unexpanded[--waiting], join);
  });
  return regionOf;
}
