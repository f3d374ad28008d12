import { getI32 } from '../shared/arrays';
import { boxes, ends, objectsBefore, pointBytes, points, seconds } from './tree';

@inline
export function pointOf(row: i32): usize {
  return points + <usize>row * pointBytes;
}

@inline
export function boxOf(node: i32): usize {
  return boxes + 2 * <usize>node * pointBytes;
}

@inline
export function isLeaf(node: i32): bool {
  return getI32(seconds, node) == 0;
}

/** In some rows, copies included. */
@inline
export function objectsIn(start: i32, end: i32): i32 {
  return getI32(objectsBefore, end) - getI32(objectsBefore, start);
}

export function leafOf(row: i32): i32 {
  let node = 0;
  while (!isLeaf(node)) node = row < getI32(ends, node + 1) ? node + 1 : getI32(seconds, node);
  return node;
}
