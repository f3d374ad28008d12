import type { PairTaker } from '@kdd/compute';
import { sharedInt32, sharedUint32, type RunContext } from '@kdd/core';
import type { CountRequest } from '@kdd/database';
import { compareAllPairs, definePairJob } from './all-pairs.js';
import { rangeLimit, rangeTest, type ScreenedRange } from './screen.js';

/** The arrays are per row. */
interface Counting extends ScreenedRange, CountRequest {
  /** How many objects it stands for. */
  readonly weights: Uint32Array;
  readonly counts: Uint32Array;
  readonly limits: Int32Array;
}

/** A row drops out as soon as it has enough, which in dense data is while it meets the nearest blocks. */
export async function countInRange(range: ScreenedRange, enough: number, context: RunContext): Promise<Uint32Array> {
  const { ids, rowOf } = range.screen;
  const [weights, counts] = [sharedUint32(ids.length), sharedUint32(ids.length)];
  for (let id = 0; id < rowOf.length; id++) weights[rowOf[id]]++;
  const limits = sharedInt32(ids.length).fill(rangeLimit(range));
  await compareAllPairs(countJob, { ...range, enough, weights, counts, limits }, context);
  const ofObjects = sharedUint32(rowOf.length);
  for (let id = 0; id < rowOf.length; id++) ofObjects[id] = Math.min(enough, counts[rowOf[id]]);
  return ofObjects;
}

export const countJob = /* @__PURE__ */ definePairJob('blocked-scan-counts', countTaker);

function countTaker(counting: Counting): PairTaker {
  const { enough, weights, counts, limits } = counting;
  const isInRange = rangeTest(counting);
  return {
    limits,
    take(a, b, square) {
      if ((counts[a] >= enough && counts[b] >= enough) || !isInRange(a, b, square)) return;
      if ((counts[a] += weights[b]) >= enough) limits[a] = 0;
      if (a !== b && (counts[b] += weights[a]) >= enough) limits[b] = 0;
    },
  };
}
