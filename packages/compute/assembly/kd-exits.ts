// A round of Borůvka's algorithm on a k-d tree: the rows look for edges that lead out of their components. No edge is
// shorter than the core distances of its ends. A length of NaN stands for no edge, as an edge may be infinite.
import { appendWithin, candidateRows, candidateValues } from './kd/candidates';
import { distanceOf, looseBoundOf } from './kd/measures';
import { boxOf, isLeaf, leafOf, pointOf } from './kd/nodes';
import { ends, nodeCount, pointBytes, seconds, starts } from './kd/tree';
import { isTimeToPause, walk } from './kd/walk';
import { getF64, getI32, setF64, setI32 } from './shared/arrays';

export * from './kd/tree';
export { candidateRows, candidateValues };
/** Per row. See `KdForest`. */
export let cores: usize = 0;
export let components: usize = 0;
export let floors: usize = 0;
export let partners: usize = 0;
/** Per component: the length of its shortest known exit, at the start of the round and now. */
export let known: usize = 0;
export let shortest: usize = 0;
/** Per node: the component of all its rows or else `MIXED`, and their least core distance. */
export let nodeComponents: usize = 0;
export let nodeCores: usize = 0;

const MIXED = -1;

let query = 0;
let component = 0;
/** Only a shorter edge is of interest. */
let length: f64 = 0;
let bound: f64 = 0;

@unmanaged
class Leaving {
  @inline
  bound(): f64 {
    return bound;
  }

  @inline
  enters(node: i32): bool {
    return getI32(nodeComponents, node) != component && isShorter(getF64(nodeCores, node));
  }
}

/** Finds the shortest exit from the row `query`. */
@unmanaged
class Searching extends Leaving {
  @inline
  visit(leaf: i32): void {
    const floor = getF64(floors, query);
    for (let i = 0, count = appendWithin(pointOf(query), leaf, bound, 0); i < count; i++) {
      const row = getI32(candidateRows, i);
      if (getI32(components, row) == component || !isShorter(getF64(cores, row))) continue;
      const edge = max(distanceOf(getF64(candidateValues, i)), max(floor, getF64(cores, row)));
      if (!isShorter(edge)) continue;
      setI32(partners, query, row);
      length = edge;
      bound = edge > floor ? looseBoundOf(edge) : -1;
      if (bound < 0) return;
    }
  }
}

/** Stops at the first leaf that an exit might lead to. */
@unmanaged
class Scouting extends Leaving {
  @inline
  visit(_leaf: i32): void {
    bound = -1;
  }
}

@inline
function isShorter(edge: f64): bool {
  return !(edge >= length);
}

export function summariseCores(): void {
  for (let node = nodeCount - 1; node >= 0; node--) {
    let least = Infinity;
    if (!isLeaf(node)) least = min(getF64(nodeCores, node + 1), getF64(nodeCores, getI32(seconds, node)));
    else for (let row = getI32(starts, node); row < getI32(ends, node); row++) least = min(least, getF64(cores, row));
    setF64(nodeCores, node, least);
  }
}

export function summariseComponents(): void {
  for (let node = nodeCount - 1; node >= 0; node--) {
    const first = getI32(components, getI32(starts, node));
    let others = 0;
    if (!isLeaf(node))
      others = (getI32(nodeComponents, node + 1) ^ first) | (getI32(nodeComponents, getI32(seconds, node)) ^ first);
    else
      for (let row = getI32(starts, node); row < getI32(ends, node); row++) others |= getI32(components, row) ^ first;
    setI32(nodeComponents, node, others == 0 ? first : MIXED);
  }
}

/** Forgets what other ranges have found, so that a range finds the same edges whichever thread it falls to. */
export function startRange(from: i32, to: i32): void {
  for (let row = from; row < to; row++)
    setF64(shortest, getI32(components, row), getF64(known, getI32(components, row)));
}

/** Searches from the rows that might improve on their component's exit. Returns the row before which it paused. */
export function search(from: i32, to: i32): i32 {
  for (let row = from; row < to;) {
    const leaf = leafOf(row);
    const end = min(to, getI32(ends, leaf));
    if (isInland(leaf)) row = end;
    for (; row < end; row++) {
      searchFrom(row, leaf);
      if (isTimeToPause()) return row + 1;
    }
  }
  return to;
}

@inline
function aimFrom(own: i32): void {
  component = own;
  length = getF64(shortest, own);
  bound = isNaN(length) ? Infinity : looseBoundOf(length);
}

/** Whether a leaf lies within one component, and too far from all others to matter. */
function isInland(leaf: i32): bool {
  if (getI32(nodeComponents, leaf) == MIXED) return false;
  aimFrom(getI32(nodeComponents, leaf));
  if (!isShorter(getF64(nodeCores, leaf))) return true;
  walk(changetype<Scouting>(0), leaf, boxOf(leaf), boxOf(leaf) + pointBytes);
  return bound >= 0;
}

@inline
function searchFrom(row: i32, leaf: i32): void {
  aimFrom(getI32(components, row));
  if (!isShorter(getF64(floors, row))) return;
  query = row;
  walk(changetype<Searching>(0), leaf, pointOf(row), pointOf(row));
  setF64(floors, row, length);
  setF64(shortest, component, length);
}
