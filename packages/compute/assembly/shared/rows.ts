// The rows that src/kernels/row-feed.ts has put into the kernel's memory. It sets the exported globals.
import { getI32 } from './arrays';

export let order: usize = 0;
export let rowStarts: usize = 0;
export let rowSizes: usize = 0;
export let tileFeatures: usize = 0;
export let tileValues: usize = 0;
/** Dense rows all share one list of features. */
export let dense: bool = false;

/** The current row. */
export let features: usize = 0;
export let values: usize = 0;
export let entries: i32 = 0;

/** Makes the row at a position of `order` the current one, and returns its id. */
export function visit(position: i32): i32 {
  const id = getI32(order, position);
  const start = <usize>getI32(rowStarts, id);
  features = dense ? tileFeatures : tileFeatures + (start << 2);
  values = tileValues + (start << 3);
  entries = getI32(rowSizes, id);
  return id;
}
