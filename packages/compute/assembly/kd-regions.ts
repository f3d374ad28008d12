// Grows regions from core points in a k-d tree. All the cores that a leaf has newly gained search together, and no
// search enters a subtree that has been handed out entirely.
import { copyPoint, fitBox } from './kd/boxes';
import { boundOf, firstOfFour, nearestBetween, withinFour } from './kd/measures';
import { isLeaf, leafOf, pointOf } from './kd/nodes';
import { ends, ids, nextCopies, nodeCount, parents, pointBytes, starts } from './kd/tree';
import { isTimeToPause, walk } from './kd/walk';
import { getI32, setI32 } from './shared/arrays';

export * from './kd/tree';
export let size: i32 = 0;
/** Per object. */
export let isCore: usize = 0;
export let regions: usize = 0;
export let rows: usize = 0;
/** Per row: a `State`. */
export let states: usize = 0;
/** Per node: how many of its rows are free, or for an inner node how many of its children have some. */
export let remaining: usize = 0;
/** Per node. */
export let isQueued: usize = 0;
/** A ring of the leaves that have gained cores. */
export let queue: usize = 0;
/** The points that are searching, and their box. */
export let group: usize = 0;
export let groupBox: usize = 0;
export let largestGroup: i32 = 0;
export let handedOut: i32 = 0;

enum State {
  Free,
  FreeCore,
  /** A core that has joined the region, and has yet to search. */
  Gained,
  Done,
}

let bound: f64 = 0;
let region = -1;
let seed = 0;
let groupSize = 0;
let queueStart = 0;
let queueLength = 0;

@unmanaged
class Spreading {
  @inline
  bound(): f64 {
    return bound;
  }

  @inline
  enters(node: i32): bool {
    return getI32(remaining, node) > 0;
  }

  @inline
  visit(leaf: i32): void {
    for (let row = getI32(starts, leaf), end = getI32(ends, leaf); row < end; row++) {
      if (stateOf(row) < State.Gained && isNearGroup(pointOf(row))) take(row, leaf);
    }
  }
}

function stateOf(row: i32): State {
  return load<u8>(states + row);
}

export function prepare(radius: f64): void {
  bound = boundOf(radius);
  for (let node = 0; node < nodeCount; node++) {
    setI32(remaining, node, isLeaf(node) ? getI32(ends, node) - getI32(starts, node) : 2);
    if (isLeaf(node)) prepareLeaf(node);
  }
}

function prepareLeaf(leaf: i32): void {
  for (let row = getI32(starts, leaf); row < getI32(ends, leaf); row++) {
    let id = getI32(ids, row);
    do {
      setI32(rows, id, row);
      setI32(regions, id, -1);
      if (load<u8>(isCore + id) != 0) store<u8>(states + row, State.FreeCore);
    } while ((id = getI32(nextCopies, id)) != 0);
  }
}

/** Grows one region after another, each from the first core that is left. Returns false if it has only paused. */
export function grow(): bool {
  while (!isTimeToPause()) {
    if (queueLength > 0) {
      const leaf = getI32(queue, queueStart);
      queueStart = queueStart + 1 == nodeCount ? 0 : queueStart + 1;
      queueLength--;
      spreadFrom(leaf);
      continue;
    }
    while (seed < size && (load<u8>(isCore + seed) == 0 || getI32(regions, seed) >= 0)) seed++;
    if (seed == size) return true;
    region++;
    take(getI32(rows, seed), leafOf(getI32(rows, seed)));
  }
  return false;
}

function spreadFrom(leaf: i32): void {
  store<bool>(isQueued + leaf, false);
  groupSize = 0;
  for (let row = getI32(starts, leaf), end = getI32(ends, leaf); row < end && groupSize < largestGroup; row++) {
    if (stateOf(row) != State.Gained) continue;
    store<u8>(states + row, State.Done);
    copyPoint(group + <usize>groupSize * pointBytes, pointOf(row), pointBytes);
    groupSize++;
  }
  if (groupSize == 0) return;
  if (groupSize == largestGroup) enqueue(leaf);
  fitBox(groupBox, group, groupSize, pointBytes);
  walk(changetype<Spreading>(0), leaf, groupBox, groupBox + pointBytes);
}

@inline
function isNearGroup(point: usize): bool {
  if (nearestBetween(point, point, groupBox) > bound) return false;
  for (let i = 0; i < groupSize; i += 4) {
    if ((withinFour(point, group + <usize>i * pointBytes, bound) & firstOfFour(groupSize - i)) != 0) return true;
  }
  return false;
}

function take(row: i32, leaf: i32): void {
  const spreads = stateOf(row) == State.FreeCore;
  store<u8>(states + row, spreads ? State.Gained : State.Done);
  if (spreads) enqueue(leaf);
  let id = getI32(ids, row);
  do {
    setI32(regions, id, region);
    handedOut++;
  } while ((id = getI32(nextCopies, id)) != 0);
  for (let node = leaf; ; node = getI32(parents, node)) {
    setI32(remaining, node, getI32(remaining, node) - 1);
    if (getI32(remaining, node) > 0 || node == 0) return;
  }
}

@inline
function enqueue(leaf: i32): void {
  if (load<bool>(isQueued + leaf)) return;
  store<bool>(isQueued + leaf, true);
  setI32(queue, (queueStart + queueLength++) % nodeCount, leaf);
}
