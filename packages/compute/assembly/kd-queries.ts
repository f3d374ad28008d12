// Euclidean queries about a k-d tree's own points. Each starts in the point's leaf and works its way up.
// Sums run over the axes in rising order, so distances have the very bits that a scan computes.
import { getF64, getI32, setF64, setI32 } from './shared/arrays';

export let dimensions: i32 = 0;
export let squared: i32 = 0;
export let points: usize = 0;
export let ids: usize = 0;
export let nextCopies: usize = 0;
export let leaves: usize = 0;
export let starts: usize = 0;
export let ends: usize = 0;
export let seconds: usize = 0;
export let parents: usize = 0;
export let axes: usize = 0;
export let cuts: usize = 0;
export let boxes: usize = 0;
export let stack: usize = 0;
export let remaining: usize = 0;
export let taken: usize = 0;
export let foundIds: usize = 0;
export let foundDistances: usize = 0;

const NEAREST = 0;
const COUNT = 1;
const SWEEP = 2;
/** Values to read before the caller gets a chance to pause. */
const WORK_A_CALL = 4_000_000;

let task = NEAREST;
let query: usize = 0;
let wanted = 0;
let found = 0;
let list = 0;
let limit: f64 = 0;
/** No sum of squares above this is within the limit. Negative once nothing more is wanted. */
let bound: f64 = 0;
let work: i64 = 0;

/** Lists the k nearest of each row, by distance and then id. Returns the row before which it paused. */
export function nearest(from: i32, to: i32, k: i32): i32 {
  task = NEAREST;
  wanted = k;
  work = 0;
  let row = from;
  for (; row < to && work < WORK_A_CALL; row++) {
    list = (row - from) * k;
    search(row, Infinity);
  }
  return row;
}

/** Counts the objects within the radius of each row, up to `enough`. Returns the row before which it paused. */
export function count(from: i32, to: i32, radius: f64, enough: i32): i32 {
  task = COUNT;
  wanted = enough;
  work = 0;
  let row = from;
  for (; row < to && work < WORK_A_CALL; row++) {
    search(row, radius);
    setI32(foundIds, row - from, min(found, enough));
  }
  return row;
}

/** Lists the objects within the radius of a row that no earlier call has listed, and returns their number. */
export function sweep(row: i32, radius: f64): i32 {
  task = SWEEP;
  search(row, radius);
  return found;
}

function setLimit(value: f64): void {
  limit = value;
  bound = squared ? value : value * value * (1 + 1e-15) + 1e-300;
}

function search(row: i32, radius: f64): void {
  query = points + ((<usize>row * <usize>dimensions) << 3);
  found = 0;
  setLimit(radius);
  let node = getI32(leaves, row);
  if (!isEmptied(node)) scanLeaf(node);
  while (node != 0 && bound >= 0) {
    const parent = getI32(parents, node);
    const gap = getF64(query, getI32(axes, parent)) - getF64(cuts, parent);
    if (gap * gap <= bound) descend(node == parent + 1 ? getI32(seconds, parent) : parent + 1);
    node = parent;
  }
}

function isEmptied(node: i32): bool {
  return task == SWEEP && getI32(remaining, node) == 0;
}

function descend(top: i32): void {
  setI32(stack, 0, top);
  for (let waiting = 1; waiting > 0;) {
    const node = getI32(stack, --waiting);
    if (isEmptied(node) || toBox(node) > bound) continue;
    const second = getI32(seconds, node);
    if (second == 0) {
      scanLeaf(node);
      continue;
    }
    const isBelow = getF64(query, getI32(axes, node)) < getF64(cuts, node);
    setI32(stack, waiting++, select(second, node + 1, isBelow));
    setI32(stack, waiting++, select(node + 1, second, isBelow));
  }
}

function toBox(node: i32): f64 {
  const lows = boxes + ((<usize>node * <usize>dimensions) << 4);
  let sum: f64 = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    // The vector forms of minimum and maximum are single instructions, without a branch.
    const value = f64x2.splat(getF64(query, axis));
    const low = f64x2.splat(getF64(lows, axis));
    const high = f64x2.splat(getF64(lows, dimensions + axis));
    const gap = f64x2.extract_lane(f64x2.sub(value, f64x2.pmin(f64x2.pmax(value, low), high)), 0);
    sum += gap * gap;
  }
  return sum;
}

function scanLeaf(leaf: i32): void {
  const start = getI32(starts, leaf);
  const end = getI32(ends, leaf);
  const bytes = (<usize>dimensions) << 3;
  const own = query;
  work += (end - start) * (dimensions + 8);
  for (let row = start, point = points + <usize>start * bytes; row < end; row++, point += bytes) {
    let sum: f64 = 0;
    let at: usize = 0;
    do {
      const difference = load<f64>(own + at) - load<f64>(point + at);
      sum += difference * difference;
      at += 8;
    } while (at < bytes);
    if (sum > bound) continue;
    const distance = squared ? sum : sqrt(sum);
    if (distance > limit) continue;
    if (task == NEAREST) inline.always(keepWithCopies(row, distance));
    else if (task == SWEEP) take(row, leaf);
    else if (countWithCopies(row)) return;
  }
}

/** Rows that have copies hold the complement of their id, so that the others need no look-up. */
function idOf(row: i32): i32 {
  const id = getI32(ids, row);
  return id ^ (id >> 31);
}

function secondIdOf(row: i32): i32 {
  const id = getI32(ids, row);
  return id < 0 ? getI32(nextCopies, ~id) : 0;
}

function keepWithCopies(row: i32, distance: f64): void {
  if (!inline.always(keep(idOf(row), distance))) return;
  for (let id = secondIdOf(row); id != 0 && keep(id, distance);) id = getI32(nextCopies, id);
}

/** Puts an object in its place in the sorted list, unless that is past the end. */
function keep(id: i32, distance: f64): bool {
  const last = list + wanted - 1;
  if (found < wanted) found++;
  else if (distance == limit && id > getI32(foundIds, last)) return false;
  const first = list;
  const listIds = foundIds;
  const distances = foundDistances;
  let slot = first + found - 1;
  for (; slot > first; slot--) {
    const before = getF64(distances, slot - 1);
    const other = getI32(listIds, slot - 1);
    if (before < distance || (before == distance && other < id)) break;
    setF64(distances, slot, before);
    setI32(listIds, slot, other);
  }
  setF64(distances, slot, distance);
  setI32(listIds, slot, id);
  if (found == wanted) setLimit(getF64(distances, last));
  return true;
}

/** Says whether there are enough now. */
function countWithCopies(row: i32): bool {
  found++;
  for (let id = secondIdOf(row); id != 0 && found < wanted; id = getI32(nextCopies, id)) found++;
  if (found >= wanted) bound = -1;
  return found >= wanted;
}

/** A node's `remaining` counts its own rows, or its children that still have some. */
function take(row: i32, leaf: i32): void {
  if (load<u8>(taken + <usize>row) != 0) return;
  store<u8>(taken + <usize>row, 1);
  setI32(foundIds, found++, idOf(row));
  for (let id = secondIdOf(row); id != 0; id = getI32(nextCopies, id)) setI32(foundIds, found++, id);
  for (let node = leaf; ; node = getI32(parents, node)) {
    setI32(remaining, node, getI32(remaining, node) - 1);
    if (getI32(remaining, node) > 0 || node == 0) return;
  }
}
