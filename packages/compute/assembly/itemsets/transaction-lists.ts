// Eclat's projections: for each extension, the rising list of the transactions that hold it.
// M. J. Zaki, S. Parthasarathy, M. Ogihara, W. Li: New algorithms for fast discovery of association rules, 1997.
import { getI32, setI32 } from '../shared/arrays';
import { addExtension, addPerfect, addWork, countItem, emptyProjection, entries, minSupport } from './projection';
import { offsets, positions, Projection, projectionOfCounts } from './projection';
import { release, reserve, stackTop } from './stack';

/** By position: where the list being filled continues. */
let cursors: usize = 0;

/** Makes room for each extension's list. */
export function startLists(projection: Projection): void {
  for (let at = 0; at < projection.count; at++) {
    setI32(projection.lists, at, <i32>reserve(getI32(projection.supports, at)));
  }
  projection.end = stackTop();
  cursors = reserve(projection.count);
  memory.copy(cursors, projection.lists, 4 * projection.count);
}

/** Adds a transaction to the lists of its items before `below`. It skips those that all transactions hold. */
export function listTransaction(root: Projection, id: i32, below: i32): void {
  const end = getI32(offsets, id + 1);
  for (let at = getI32(offsets, id) + root.perfectCount; at < end && getI32(entries, at) < below; at++) {
    const position = getI32(positions, getI32(entries, at));
    if (position < 0) continue;
    store<i32>(getI32(cursors, position), id);
    setI32(cursors, position, getI32(cursors, position) + 4);
  }
}

/** Most pairs of items never meet, so their lists come from the transactions, as in the paper, and not by intersection. */
export function pairLists(root: Projection, position: i32): Projection {
  const item = getI32(root.items, position);
  const support = getI32(root.supports, position);
  const ids = <usize>getI32(root.lists, position);
  for (let place = 0; place < support; place++) {
    const start = getI32(offsets, getI32(ids, place)) + root.perfectCount;
    let at = start;
    for (; getI32(entries, at) < item; at++) countItem(getI32(entries, at), 1);
    addWork(1 + at - start);
  }
  const pairs = projectionOfCounts(support);
  startLists(pairs);
  for (let place = 0; place < support; place++) listTransaction(root, getI32(ids, place), item);
  return pairs;
}

/** The lists that one extension shares with each of those before it. */
export function intersectedLists(parent: Projection, position: i32): Projection {
  const support = getI32(parent.supports, position);
  const projection = emptyProjection(position);
  for (let other = 0; other < position; other++) {
    const list = reserve(support);
    const shared = intersect(parent, position, other, list);
    const item = getI32(parent.items, other);
    if (shared == support) addPerfect(projection, item);
    else if (shared >= minSupport) {
      addExtension(projection, item, shared, list);
      projection.end = list + 4 * shared;
    }
    release(projection.end);
  }
  return projection;
}

/** Writes the ids that two lists share, and returns their number. It gives up once they are too few. */
function intersect(parent: Projection, a: i32, b: i32, target: usize): i32 {
  const left = <usize>getI32(parent.lists, a);
  const right = <usize>getI32(parent.lists, b);
  const leftLength = getI32(parent.supports, a);
  const rightLength = getI32(parent.supports, b);
  let shared = 0;
  let i = 0;
  let j = 0;
  // Which list is ahead cannot be predicted, so no branch depends on it.
  while (i < leftLength && j < rightLength && shared + leftLength - i >= minSupport) {
    const id = getI32(left, i);
    const other = getI32(right, j);
    setI32(target, shared, id);
    shared += <i32>(id == other);
    i += <i32>(id <= other);
    j += <i32>(id >= other);
  }
  addWork(i + j);
  return shared;
}
