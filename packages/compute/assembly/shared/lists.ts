import { getI32, setI32 } from './arrays';

/** Shell's sort, which on the usual short list is a sort by insertion. */
export function sortI32(values: usize, count: i32): void {
  let gap = 1;
  while (9 * gap < count) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let next = gap; next < count; next++) {
      const value = getI32(values, next);
      let at = next;
      for (; at >= gap && getI32(values, at - gap) > value; at -= gap) setI32(values, at, getI32(values, at - gap));
      setI32(values, at, value);
    }
  }
}

/**
 * Replaces each entry by its number, and returns how many are left: rising, distinct and not negative.
 * They go to `target`, which may overlap the list from below.
 */
export function renumberList(list: usize, count: i32, numbers: usize, target: usize): i32 {
  let length = 0;
  for (let at = 0; at < count; at++) {
    const number = getI32(numbers, getI32(list, at));
    if (number >= 0) setI32(target, length++, number);
  }
  sortI32(target, length);
  let distinct = min(length, 1);
  for (let at = 1; at < length; at++) {
    if (getI32(target, at) != getI32(target, distinct - 1)) setI32(target, distinct++, getI32(target, at));
  }
  return distinct;
}
