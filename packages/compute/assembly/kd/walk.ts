import { getF64, getI32, setI32 } from '../shared/arrays';
import { acrossGap, nearestBetween } from './measures';
import { boxOf } from './nodes';
import { axes, cuts, ends, parents, pointBytes, seconds, stack, starts } from './tree';

/** Bytes of points to read before the caller gets a chance to pause. */
const WORK_A_CALL = 40_000_000;

let work: i64 = 0;

/** Says yes once after each stretch of work. */
export function isTimeToPause(): bool {
  if (work < WORK_A_CALL) return false;
  work = 0;
  return true;
}

/**
 * Visits the leaves around a box, given by its corners, that lies within the leaf `home`: that leaf first, and then
 * ever larger subtrees beside it, each with its nearer side first. The root is home to any box. A visitor has
 * - `bound()`: the greatest total that still matters, which is negative once nothing does,
 * - `enters(node)`: false to pass over a subtree, and
 * - `visit(leaf)`.
 */
export function walk<Visitor>(visitor: Visitor, home: i32, lows: usize, highs: usize): void {
  let node = home;
  let waiting = 0;
  work += 32 * <i64>pointBytes;
  for (let top = home; ;) {
    if (visitor.enters(node) && nearestBetween(lows, highs, boxOf(node)) <= visitor.bound()) {
      const second = getI32(seconds, node);
      if (second != 0) {
        const isBelow = getF64(lows, getI32(axes, node)) < getF64(cuts, node);
        setI32(stack, waiting++, select(second, node + 1, isBelow));
        node = select(node + 1, second, isBelow);
        continue;
      }
      work += <i64>(getI32(ends, node) - getI32(starts, node) + 8) * <i64>pointBytes;
      visitor.visit(node);
    }
    const bound = visitor.bound();
    if (bound < 0) return;
    if (waiting > 0) {
      node = getI32(stack, --waiting);
      continue;
    }
    for (let isNear = false; !isNear;) {
      if (top == 0) return;
      const parent = getI32(parents, top);
      const axis = getI32(axes, parent);
      const isFirst = top == parent + 1;
      isNear = acrossGap(abs(getF64(select(highs, lows, isFirst), axis) - getF64(cuts, parent))) <= bound;
      node = select(getI32(seconds, parent), parent + 1, isFirst);
      top = parent;
    }
  }
}
