// Renumbers and sorts lists of items. List i owns the entries from `offsets[i]` up to `offsets[i + 1]`.
import { getI32, setI32 } from './shared/arrays';
import { renumberList } from './shared/lists';

export let offsets: usize = 0;
export let entries: usize = 0;
export let supports: usize = 0;
/** The new number of each item; a negative one drops it. */
export let numbers: usize = 0;
/** The lists in their order so far, and scratch of the same size. */
export let order: usize = 0;
export let keys: usize = 0;
export let spare: usize = 0;
/** After a sort: where the lists with each key start, counted from the first that was sorted. */
export let starts: usize = 0;
export let sortedOffsets: usize = 0;
export let sortedEntries: usize = 0;
export let sortedSupports: usize = 0;

/** Where the entries of the next list to renumber start. The lists before it have closed up. */
export let unread: i32 = 0;

/** Takes the lists in turn, and leaves each one's entries rising. */
export function renumber(first: i32, end: i32): void {
  for (let list = first; list < end; list++) {
    const start = getI32(offsets, list);
    const count = getI32(offsets, list + 1) - unread;
    setI32(offsets, list + 1, start + renumberList(entries + 4 * unread, count, numbers, entries + 4 * start));
    unread += count;
  }
}

export function sortByLength(count: i32, longest: i32): void {
  for (let list = 0; list < count; list++) {
    setI32(order, list, list);
    setI32(keys, list, getI32(offsets, list + 1) - getI32(offsets, list));
  }
  sortByKeys(order, count, longest + 1);
}

/** Sorts a stretch of the order by the item at one position of each list. */
export function sortByItem(first: i32, count: i32, position: i32, items: i32): void {
  const lists = order + 4 * first;
  for (let at = 0; at < count; at++) setI32(keys, at, getI32(entries, getI32(offsets, getI32(lists, at)) + position));
  sortByKeys(lists, count, items);
}

/** A stable counting sort. */
function sortByKeys(lists: usize, count: i32, distinct: i32): void {
  memory.fill(starts, 0, 4 * (distinct + 1));
  for (let at = 0; at < count; at++) setI32(starts, getI32(keys, at), getI32(starts, getI32(keys, at)) + 1);
  for (let key = 1; key <= distinct; key++) setI32(starts, key, getI32(starts, key) + getI32(starts, key - 1));
  for (let at = count - 1; at >= 0; at--) {
    const place = getI32(starts, getI32(keys, at)) - 1;
    setI32(starts, getI32(keys, at), place);
    setI32(spare, place, getI32(lists, at));
  }
  memory.copy(lists, spare, 4 * count);
}

/** Copies the lists at some places of the order, in turn, to the sorted arrays. */
export function gather(first: i32, end: i32): void {
  let filled = getI32(sortedOffsets, first);
  for (let place = first; place < end; place++) {
    const list = getI32(order, place);
    const last = getI32(offsets, list + 1);
    for (let at = getI32(offsets, list); at < last; at++) setI32(sortedEntries, filled++, getI32(entries, at));
    setI32(sortedOffsets, place + 1, filled);
    setI32(sortedSupports, place, getI32(supports, list));
  }
}
