// What the depth-first miners share. An item is its rank by support, so 0 is the most frequent.
import { getI32, setI32 } from '../shared/arrays';
import { sortI32 } from '../shared/lists';
import { reserve, stackTop } from './stack';

/** Transaction i owns the rising entries from `offsets[i]` up to `offsets[i + 1]`. */
export let offsets: usize = 0;
export let entries: usize = 0;
export let itemCount: i32 = 0;
export let minSupport: i32 = 0;
/** By item, and zero but for those met since the last projection was made. */
export let counts: usize = 0;
/** The items met, and their number. */
export let met: usize = 0;
let metCount = 0;
/** By item: its position among the extensions of the last projection made, or −1, if it was met for that. */
export let positions: usize = 0;
/** How many items were counted or compared, which tells when to pause. */
export let work: i64 = 0;

/** The transactions that hold an itemset, and the items that can extend it. */
@unmanaged
export class Projection {
  /** The items in every one of the transactions. They leave the support as it is, so they need no search. */
  perfect: usize;
  perfectCount: i32;
  /** The other frequent ones in rising order, and the set's support with each. */
  items: usize;
  supports: usize;
  count: i32;
  /** By position: the address of the miner's data on that item. */
  lists: usize;
  /** Where that data starts and ends, which is also the end of the projection on the stack. */
  start: usize;
  end: usize;
}

export function addWork(amount: i64): void {
  work += amount;
}

@inline
export function countItem(item: i32, weight: i32): void {
  const count = getI32(counts, item);
  if (count == 0) setI32(met, metCount++, item);
  setI32(counts, item, count + weight);
}

/** One without extensions, but with room for `most`. */
export function emptyProjection(most: i32): Projection {
  const projection = changetype<Projection>(reserve(offsetof<Projection>() / 4 + 4 * most));
  projection.perfect = changetype<usize>(projection) + offsetof<Projection>();
  projection.items = projection.perfect + 4 * most;
  projection.supports = projection.items + 4 * most;
  projection.lists = projection.supports + 4 * most;
  projection.perfectCount = projection.count = 0;
  projection.start = projection.end = stackTop();
  return projection;
}

export function addPerfect(projection: Projection, item: i32): void {
  setI32(projection.perfect, projection.perfectCount++, item);
}

export function addExtension(projection: Projection, item: i32, support: i32, list: usize): void {
  setI32(projection.items, projection.count, item);
  setI32(projection.supports, projection.count, support);
  setI32(projection.lists, projection.count++, <i32>list);
}

/** The extensions among the items counted, for a set with the given support. The counts return to zero. */
export function projectionOfCounts(support: i32): Projection {
  let frequent = 0;
  for (let at = 0; at < metCount; at++) {
    const item = getI32(met, at);
    setI32(positions, item, -1);
    if (getI32(counts, item) >= minSupport) setI32(met, frequent++, item);
    else setI32(counts, item, 0);
  }
  metCount = 0;
  sortI32(met, frequent);
  const projection = emptyProjection(frequent);
  for (let at = 0; at < frequent; at++) {
    const item = getI32(met, at);
    if (getI32(counts, item) == support) addPerfect(projection, item);
    else {
      setI32(positions, item, projection.count);
      addExtension(projection, item, getI32(counts, item), 0);
    }
    setI32(counts, item, 0);
  }
  return projection;
}
