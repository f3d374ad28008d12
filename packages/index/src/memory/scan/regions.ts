import type { PairTaker } from '@kdd/compute';
import { NOISE, sharedInt32, type RunContext } from '@kdd/core';
import { compareAllPairs, definePairJob } from './all-pairs.js';
import { rangeLimit, rangeTest, type ScreenedRange } from './screen.js';

/** The arrays are per row. */
interface Growing extends ScreenedRange {
  /** A forest of the cores that are linked so far, which all threads add to. `NO_CORE` for the other rows. */
  readonly parents: Int32Array;
  readonly regions: Int32Array;
  readonly limits: Int32Array;
}

const NO_CORE = -1;

/** Links the cores, and then attaches the other rows. Neither step compares rows that have nothing to tell each other. */
export async function growScreenedRegions(
  range: ScreenedRange,
  isCore: Uint8Array,
  context: RunContext,
): Promise<Int32Array> {
  const { ids, rowOf } = range.screen;
  const parents = sharedInt32(ids.length).fill(NO_CORE);
  for (let id = 0; id < isCore.length; id++) if (isCore[id]) parents[rowOf[id]] = rowOf[id];
  const limit = rangeLimit(range);
  const limits = sharedInt32(ids.length);
  const limitTo = (cores: boolean): void => {
    for (let row = 0; row < ids.length; row++) limits[row] = (parents[row] !== NO_CORE) === cores ? limit : 0;
  };
  const growing = { ...range, parents, regions: sharedInt32(ids.length).fill(NOISE), limits };
  const cores = parents.reduce((count, parent) => count + Number(parent !== NO_CORE), 0);

  limitTo(true);
  if (cores > 1) await compareAllPairs(linkJob, growing, context);
  numberRegions(growing, isCore);
  // A pair is found if either row looks for it, so the fewer do.
  limitTo(2 * cores < ids.length);
  if (cores > 0 && cores < ids.length) await compareAllPairs(borderJob, growing, context);
  return new Int32Array(rowOf.length).map((_, id) => growing.regions[rowOf[id]]);
}

function numberRegions({ screen: { rowOf }, parents, regions }: Growing, isCore: Uint8Array): void {
  for (let id = 0, count = 0; id < isCore.length; id++) {
    if (!isCore[id]) continue;
    const root = rootOf(parents, rowOf[id]);
    if (regions[root] === NOISE) regions[root] = count++;
    regions[rowOf[id]] = regions[root];
  }
}

/** Another thread may be linking meanwhile. A shortcut then still leads to an ancestor, and a root is never overwritten. */
function rootOf(parents: Int32Array, start: number): number {
  let row = start;
  for (let parent = parents[row]; parent !== row; parent = parents[row]) row = parents[row] = parents[parent];
  return row;
}

function link(parents: Int32Array, a: number, b: number): void {
  for (;;) {
    const [first, second] = [rootOf(parents, a), rootOf(parents, b)];
    const higher = Math.max(first, second);
    if (first === second || Atomics.compareExchange(parents, higher, higher, Math.min(first, second)) === higher)
      return;
  }
}

export const linkJob = /* @__PURE__ */ definePairJob('blocked-scan-links', (growing: Growing): PairTaker => {
  const { parents, limits } = growing;
  const isInRange = rangeTest(growing);
  return {
    limits,
    groupOf: (row) => (parents[row] === NO_CORE ? NO_CORE : rootOf(parents, row)),
    take(a, b, square) {
      if (rootOf(parents, a) !== rootOf(parents, b) && isInRange(a, b, square)) link(parents, a, b);
    },
  };
});

export const borderJob = /* @__PURE__ */ definePairJob('blocked-scan-borders', (growing: Growing): PairTaker => {
  const { parents, regions, limits } = growing;
  const isInRange = rangeTest(growing);
  return {
    limits,
    groupOf: (row) => Number(parents[row] === NO_CORE),
    take(a, b, square) {
      const border = parents[a] === NO_CORE ? a : b;
      const region = regions[border === a ? b : a];
      if ((regions[border] === NOISE || region < regions[border]) && isInRange(a, b, square)) regions[border] = region;
    },
  };
});
