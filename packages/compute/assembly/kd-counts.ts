// How many objects are in range of a k-d tree's own points. A node that lies wholly in range is counted unseen.
import { boundOf, farthestBetween, firstOfFour, withinFour } from './kd/measures';
import { boxOf, leafOf, objectsIn, pointOf } from './kd/nodes';
import { ends, pointBytes, starts } from './kd/tree';
import { isTimeToPause, walk } from './kd/walk';
import { getI32, setI32 } from './shared/arrays';

export * from './kd/tree';
export let enough: i32 = 0;
export let counts: usize = 0;

/** In a smaller node, looking at the points is about as quick as a second look at the box. */
const LARGE_NODE = 32;

let query: usize = 0;
let bound: f64 = 0;
let found = 0;

@unmanaged
class Counting {
  @inline
  bound(): f64 {
    return found < enough ? bound : -1;
  }

  @inline
  enters(node: i32): bool {
    const start = getI32(starts, node);
    const end = getI32(ends, node);
    if (end - start < LARGE_NODE || farthestBetween(query, query, boxOf(node)) > bound) return true;
    found += objectsIn(start, end);
    return false;
  }

  @inline
  visit(leaf: i32): void {
    const start = getI32(starts, leaf);
    const end = getI32(ends, leaf);
    const hasCopies = objectsIn(start, end) > end - start;
    for (let row = start; row < end; row += 4) {
      const within = withinFour(query, pointOf(row), bound) & firstOfFour(end - row);
      if (!hasCopies) found += popcnt(within);
      else for (let i = 0; i < 4; i++) if ((within >> i) & 1) found += objectsIn(row + i, row + i + 1);
    }
  }
}

export function setRadius(radius: f64): void {
  bound = boundOf(radius);
}

/** Counts for each row, up to `enough`. Returns the row before which it paused. */
export function count(from: i32, to: i32): i32 {
  for (let row = from; row < to;) {
    const leaf = leafOf(row);
    const box = boxOf(leaf);
    const isCrowded =
      objectsIn(getI32(starts, leaf), getI32(ends, leaf)) >= enough &&
      farthestBetween(box, box + pointBytes, box) <= bound;
    for (const end = min(to, getI32(ends, leaf)); row < end; row++) {
      query = pointOf(row);
      found = isCrowded ? enough : 0;
      if (!isCrowded) walk(changetype<Counting>(0), leaf, query, query);
      setI32(counts, row - from, min(found, enough));
      if (isTimeToPause()) return row + 1;
    }
  }
  return to;
}
