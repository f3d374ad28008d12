// Grows regions from core points in a k-d tree. All the cores that a leaf has newly gained search together, and no
// search enters a subtree that has been handed out entirely.
import { copyPoint, fitBox } from './kd/boxes';
import { boundOf, firstOfFour, nearestBetween, withinFour } from './kd/measures';
import { isLeaf, leafOf, objectsIn, pointOf } from './kd/nodes';
import { ends, ids, nextCopies, nodeCount, parents, pointBytes, starts } from './kd/tree';
import { isTimeToPause, walk } from './kd/walk';
import { getI32, setI32 } from './shared/arrays';

export * from './kd/tree';
export let size: i32 = 0;
/** Per object. */
export let isCore: usize = 0;
/** Per object: its region, or until it has one its row with the bits flipped. */
export let regions: usize = 0;
/** Per row: a `State`. */
export let states: usize = 0;
/** Per node: how many of its rows are free, or for an inner node how many of its children have some. */
export let remaining: usize = 0;
/** Per node. */
export let isQueued: usize = 0;
/** A ring of the leaves that have gained cores. */
export let queue: usize = 0;
/** Room for the rows of a leaf. */
export let shortlist: usize = 0;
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
    if (takeNearGroup(leaf)) enqueue(leaf);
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
  for (let row = getI32(starts, leaf), end = getI32(ends, leaf); row < end; row++) {
    let marks = 0;
    for (let id = getI32(ids, row), left = objectsIn(row, row + 1); ; id = getI32(nextCopies, id)) {
      setI32(regions, id, ~row);
      marks |= load<u8>(isCore + id);
      if (--left == 0) break;
    }
    store<u8>(states + row, select(State.FreeCore, State.Free, marks != 0));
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
    const home = leafOf(~getI32(regions, seed));
    take(~getI32(regions, seed));
    noteTaken(home, 1);
    enqueue(home);
  }
  return false;
}

/** Leaves −1 for the objects without a region. */
export function finish(): void {
  for (let id = 0; id < size; id++) setI32(regions, id, getI32(regions, id) | (getI32(regions, id) >> 31));
}

/** The group takes in the cores that it reaches in its own leaf, before it goes to the others. */
function spreadFrom(leaf: i32): void {
  store<bool>(isQueued + leaf, false);
  groupSize = 0;
  do {
    gatherGained(leaf);
    if (groupSize == 0) return;
    fitBox(groupBox, group, groupSize, pointBytes);
  } while (groupSize < largestGroup && getI32(remaining, leaf) > 0 && takeNearGroup(leaf));
  if (groupSize == largestGroup) enqueue(leaf);
  walk(changetype<Spreading>(0), leaf, groupBox, groupBox + pointBytes);
}

function gatherGained(leaf: i32): void {
  for (let row = getI32(starts, leaf), end = getI32(ends, leaf); row < end && groupSize < largestGroup; row++) {
    if (stateOf(row) != State.Gained) continue;
    store<u8>(states + row, State.Done);
    copyPoint(group + <usize>groupSize * pointBytes, pointOf(row), pointBytes);
    groupSize++;
  }
}

/** Says whether the leaf has gained a core. */
function takeNearGroup(leaf: i32): bool {
  let hasGained = false;
  let taken = 0;
  for (let i = 0, count = shortlistFree(leaf); i < count; i++) {
    const row = getI32(shortlist, i);
    if (!isNearGroup(pointOf(row))) continue;
    hasGained = take(row) || hasGained;
    taken++;
  }
  if (taken > 0) noteTaken(leaf, taken);
  return hasGained;
}

/** Lists a leaf's free rows that are near the group's box, without a branch to guess, and returns their number. */
@inline
function shortlistFree(leaf: i32): i32 {
  let free = 0;
  for (let row = getI32(starts, leaf), end = getI32(ends, leaf); row < end; row++) {
    setI32(shortlist, free, row);
    free += i32(stateOf(row) < State.Gained);
  }
  let near = 0;
  for (let i = 0; i < free; i++) {
    const row = getI32(shortlist, i);
    setI32(shortlist, near, row);
    near += i32(nearestBetween(pointOf(row), pointOf(row), groupBox) <= bound);
  }
  return near;
}

@inline
function isNearGroup(point: usize): bool {
  for (let i = 0; i < groupSize; i += 4) {
    if ((withinFour(point, group + <usize>i * pointBytes, bound) & firstOfFour(groupSize - i)) != 0) return true;
  }
  return false;
}

/** Says whether the row is a core. */
@inline
function take(row: i32): bool {
  const spreads = stateOf(row) == State.FreeCore;
  store<u8>(states + row, select(State.Gained, State.Done, spreads));
  for (let id = getI32(ids, row), left = objectsIn(row, row + 1); ; id = getI32(nextCopies, id)) {
    setI32(regions, id, region);
    if (--left == 0) break;
  }
  return spreads;
}

function noteTaken(leaf: i32, count: i32): void {
  handedOut += count;
  for (let node = leaf; ; node = getI32(parents, node), count = 1) {
    setI32(remaining, node, getI32(remaining, node) - count);
    if (getI32(remaining, node) > 0 || node == 0) return;
  }
}

@inline
function enqueue(leaf: i32): void {
  if (load<bool>(isQueued + leaf)) return;
  store<bool>(isQueued + leaf, true);
  setI32(queue, (queueStart + queueLength++) % nodeCount, leaf);
}
