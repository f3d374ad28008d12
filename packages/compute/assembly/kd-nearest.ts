// The k nearest of a k-d tree's own points. A search collects all within a bound and sorts them afterwards, which is
// quicker than keeping a sorted list. The row before lies close by, so its bound is a good guess to start with.
import { appendWithin, candidateRows, candidateValues, sortCandidates } from './kd/candidates';
import { boundOf, distanceOf, looseBoundOf } from './kd/measures';
import { leafOf, objectsIn, pointOf } from './kd/nodes';
import { ends, ids, nextCopies } from './kd/tree';
import { isTimeToPause, walk } from './kd/walk';
import { getF64, getI32, setF64, setI32 } from './shared/arrays';

export * from './kd/tree';
export { candidateRows, candidateValues };
export let k: i32 = 0;
export let foundIds: usize = 0;
export let foundDistances: usize = 0;
export let point: usize = 0;

/** A larger factor collects more in vain, and a smaller one falls short more often. */
const GUESS = 1.6;

let query: usize = 0;
let bound: f64 = 0;
let length = 0;
/** The first so many candidates hold distances, and the others still totals. */
let settled = 0;

@unmanaged
class Collecting {
  @inline
  bound(): f64 {
    return bound;
  }

  @inline
  enters(_node: i32): bool {
    return true;
  }

  @inline
  visit(leaf: i32): void {
    length = appendWithin(query, leaf, bound, length);
    if (length >= 2 * k) keepNearest();
  }
}

/** Lists the k nearest of each row, by distance and then id. Returns the row before which it paused. */
export function nearest(from: i32, to: i32): i32 {
  let leaf = leafOf(from);
  for (let row = from; row < to; row++) {
    if (row == getI32(ends, leaf)) leaf = leafOf(row);
    query = pointOf(row);
    const guess = GUESS * bound;
    collect(leaf, guess);
    // Past the guess there may even be a tie with the k-th, as two totals can have one root.
    if (length < k || bound > guess) collect(leaf, Infinity);
    list((row - from) * k);
    if (isTimeToPause()) return row + 1;
  }
  return to;
}

/** Makes candidates of the rows within the radius of `point`, the k nearest at most, and returns their number. */
export function within(radius: f64): i32 {
  query = point;
  collect(0, boundOf(radius));
  return length;
}

function collect(home: i32, firstBound: f64): void {
  bound = firstBound;
  length = settled = 0;
  walk(changetype<Collecting>(0), home, query, query);
  if (length > settled) keepNearest();
}

/** No copy comes before its original, so the k nearest objects are among those of the k nearest rows. */
function keepNearest(): void {
  for (let i = settled; i < length; i++) setF64(candidateValues, i, distanceOf(getF64(candidateValues, i)));
  sortCandidates(0, length, k);
  length = settled = min(length, k);
  bound = looseBoundOf(getF64(candidateValues, length - 1));
}

function list(first: i32): void {
  const listIds = foundIds + ((<usize>first) << 2);
  const distances = foundDistances + ((<usize>first) << 3);
  let objects = 0;
  for (let i = 0; i < length; i++) {
    const row = getI32(candidateRows, i);
    setI32(listIds, i, getI32(ids, row));
    setF64(distances, i, getF64(candidateValues, i));
    objects += objectsIn(row, row + 1);
  }
  if (objects > length) insertCopies(listIds, distances);
}

function insertCopies(listIds: usize, distances: usize): void {
  // The copy of an entry belongs somewhere after it, so it gets its own turn to bring in the next.
  for (let i = 0, count = length; i < count; i++) {
    const copy = getI32(nextCopies, getI32(listIds, i));
    if (copy == 0) continue;
    const distance = getF64(distances, i);
    let at = i + 1;
    while (at < count && getF64(distances, at) == distance && getI32(listIds, at) < copy) at++;
    if (at == k) continue;
    count = min(count + 1, k);
    for (let to = count - 1; to > at; to--) {
      setI32(listIds, to, getI32(listIds, to - 1));
      setF64(distances, to, getF64(distances, to - 1));
    }
    setI32(listIds, at, copy);
    setF64(distances, at, distance);
  }
}
