// Builds a k-d tree in preorder, by reordering its points. It cuts at midpoints, and leaves other cuts to the caller.
import { copyPoint, fitBox } from './kd/boxes';
import { getF64, getI32, setF64, setI32 } from './shared/arrays';

export let dimensions: i32 = 0;
export let leafSize: i32 = 0;
export let cutsAtMidpoints: i32 = 0;
/** A cut that leaves one side no more than this share is refused. So is every cut below the deepest free level. */
export let leastShare: f64 = 0;
export let deepestFreeLevel: i32 = 0;
export let points: usize = 0;
export let ids: usize = 0;
export let nextCopies: usize = 0;
/** Zeroed. First a hash table, then the rows on either side of a cut. */
export let scratch: usize = 0;
export let pending: usize = 0;

// The nodes since the caller last took them.
export let starts: usize = 0;
export let ends: usize = 0;
export let parents: usize = 0;
export let axes: usize = 0;
export let cuts: usize = 0;
export let boxes: usize = 0;
export let room: i32 = 0;
export let held: i32 = 0;
export let height: i32 = 0;

const DONE = 0;
const PAUSED = 1;
const NEEDS_CUT = 2;
/** Values to read before the caller gets a chance to pause. */
const WORK_A_CALL = 1_000_000;

const HASHED_AT_ONCE = 128;
const hashes = memory.data(4 * HASHED_AT_ONCE);
const touched = memory.data(4);

@unmanaged
class Cell {
  start: i32;
  end: i32;
  parent: i32;
  level: i32;
}

let waiting = 0;
let nodes = 0;
/** That of the latest node. */
let level = 0;
/** Whether `gatherBelow` saw a point right on the cut. */
let hasMetCut = false;

function cellAt(position: i32): Cell {
  return changetype<Cell>(pending + <usize>position * offsetof<Cell>());
}

function pointAt(row: i32): usize {
  return points + ((<usize>row * <usize>dimensions) << 3);
}

/** Links each object to the last before it that has the same bits. The table has 2^bits slots. */
export function linkCopies(from: i32, to: i32, bits: i32): void {
  const mask = (1 << bits) - 1;
  for (let start = from; start < to; start += HASHED_AT_ONCE) {
    const count = min(HASHED_AT_ONCE, to - start);
    // Touching the slots first lets the processor fetch them all at once.
    for (let i = 0; i < count; i++) {
      const hash = hashOf(pointAt(start + i));
      setI32(hashes, i, hash);
      setI32(touched, 0, getI32(scratch, hash & mask));
    }
    for (let i = 0; i < count; i++) enter(start + i, getI32(hashes, i), mask);
  }
}

function hashOf(point: usize): i32 {
  let hash: u64 = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    hash = (hash ^ reinterpret<u64>(getF64(point, axis))) * 0x9e3779b97f4a7c15;
    hash = (hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15;
  }
  return <i32>(hash >> 32);
}

/** A slot holds an id plus 1, and above it the rest of the hash, which spares most looks at another point. */
@inline
function enter(id: i32, hash: i32, mask: i32): void {
  let slot = hash & mask;
  for (let entry = getI32(scratch, slot); entry != 0; entry = getI32(scratch, (slot = (slot + 1) & mask))) {
    if (((entry ^ hash) & ~mask) != 0 || !areEqual(pointAt(id), pointAt((entry & mask) - 1))) continue;
    setI32(nextCopies, (entry & mask) - 1, id);
    break;
  }
  setI32(scratch, slot, (hash & ~mask) | (id + 1));
}

function areEqual(a: usize, b: usize): bool {
  for (let at: usize = 0; at < (<usize>dimensions) << 3; at += 8)
    if (load<u64>(a + at) != load<u64>(b + at)) return false;
  return true;
}

/** Makes the root of all objects that are no copies, and returns their number. One that has some gets its id flipped. */
export function plant(size: i32): i32 {
  let rows = 0;
  for (let id = 0; id < size; id++) {
    // A copy comes after the object that links to it, so its place in `ids` is still free for a mark.
    const copy = getI32(nextCopies, id);
    if (copy != 0) setI32(ids, copy, -1);
    if (getI32(ids, id) < 0) continue;
    if (rows < id) copyPoint(pointAt(rows), pointAt(id), (<usize>dimensions) << 3);
    setI32(ids, rows++, copy != 0 ? ~id : id);
  }
  postpone(0, rows);
  return rows;
}

/** Adds nodes until the tree is done, there is no room, it is time for a pause, or the latest node needs a cut. */
export function grow(): i32 {
  const bytes = (<usize>dimensions) << 3;
  for (let work = 0; waiting > 0;) {
    if (held == room || work > WORK_A_CALL) return PAUSED;
    const cell = cellAt(--waiting);
    const count = cell.end - cell.start;
    const box = boxes + <usize>held * 2 * bytes;
    setI32(starts, held, cell.start);
    setI32(ends, held, cell.end);
    setI32(parents, held++, cell.parent);
    nodes++;
    height = max(height, (level = cell.level));
    work += count * dimensions;
    if (!fitBox(box, pointAt(cell.start), count, bytes) || count <= leafSize) continue;
    if (!cutsAtMidpoints || !cutAtMidpoint(box, box + bytes)) return NEEDS_CUT;
  }
  return DONE;
}

/** Flips the ids back, and leaves in `scratch` the number of objects before each row and before the end. */
export function countObjects(rows: i32): void {
  setI32(scratch, 0, 0);
  for (let row = 0, objects = 0; row < rows; row++) {
    if (getI32(ids, row) < 0) {
      setI32(ids, row, ~getI32(ids, row));
      for (let id = getI32(ids, row); (id = getI32(nextCopies, id)) != 0;) objects++;
    }
    setI32(scratch, row + 1, ++objects);
  }
}

function cutAtMidpoint(lows: usize, highs: usize): bool {
  let widest = 0;
  for (let axis = 1; axis < dimensions; axis++) {
    if (getF64(highs, axis) - getF64(lows, axis) > getF64(highs, widest) - getF64(lows, widest)) widest = axis;
  }
  return cut(widest, getF64(lows, widest) / 2 + getF64(highs, widest) / 2, false);
}

/** Cuts the latest node, unless that would be too uneven. Points on the cut go to whichever side is short of half. */
export function cut(axis: i32, value: f64, isMedian: bool): bool {
  const start = getI32(starts, held - 1);
  const end = getI32(ends, held - 1);
  const half = (start + end) >>> 1;
  let middle = gatherBelow(start, end, axis, value);
  if (hasMetCut) {
    for (let row = middle; row < end && middle < half; row++) {
      if (getF64(pointAt(row), axis) == value) swapRows(row, middle++);
    }
  }
  const isUneven = level > deepestFreeLevel || min(middle - start, end - middle) <= leastShare * (end - start);
  if (isUneven && !isMedian) return false;
  setI32(axes, held - 1, axis);
  setF64(cuts, held - 1, value);
  postpone(middle, end);
  postpone(start, middle);
  return true;
}

function postpone(start: i32, end: i32): void {
  const cell = cellAt(waiting++);
  cell.start = start;
  cell.end = end;
  cell.parent = max(0, nodes - 1);
  cell.level = level + 1;
}

/** Returns where the rest start. It lists the rows of both sides before it moves any, as that takes no branch. */
function gatherBelow(start: i32, end: i32, axis: i32, value: f64): i32 {
  const bytes = (<usize>dimensions) << 3;
  const list = scratch;
  let below = 0;
  let rest = end - start - 1;
  let onCut = 0;
  for (let row = start, at = pointAt(start) + ((<usize>axis) << 3); row < end; row++, at += bytes) {
    setI32(list, below, row);
    setI32(list, rest, row);
    const isBelow = i32(load<f64>(at) < value);
    onCut |= i32(load<f64>(at) == value);
    below += isBelow;
    rest += isBelow - 1;
  }
  hasMetCut = onCut != 0;
  const middle = start + below;
  for (let late = below - 1, early = end - start - 1; late >= 0 && getI32(list, late) >= middle; late--, early--) {
    swapRows(getI32(list, late), getI32(list, early));
  }
  return middle;
}

@inline
function swapRows(a: i32, b: i32): void {
  const id = getI32(ids, a);
  setI32(ids, a, getI32(ids, b));
  setI32(ids, b, id);
  for (let one = pointAt(a), other = pointAt(b), end = pointAt(a + 1); one < end; one += 8, other += 8) {
    const value = load<u64>(one);
    store<u64>(one, load<u64>(other));
    store<u64>(other, value);
  }
}
