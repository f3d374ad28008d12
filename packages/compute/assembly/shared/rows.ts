// The rows that the caller has put into the kernel's memory. It sets the exported globals.
import { getI32 } from './arrays';

/** By position: each row's id, its first entry and its number of entries. */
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

/** Makes the row at a position the current one, and returns its id. V is the type of its values. */
export function visit<V = f64>(position: i32): i32 {
  const start = <usize>getI32(rowStarts, position);
  features = dense ? tileFeatures : tileFeatures + (start << 2);
  values = tileValues + (start << alignof<V>());
  entries = getI32(rowSizes, position);
  return getI32(order, position);
}
