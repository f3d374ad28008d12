// A box is the minima of some points, then their maxima.

/** Fits a box around `count` points of `bytes` each, and says whether it is more than a point. */
export function fitBox(box: usize, points: usize, count: i32, bytes: usize): bool {
  const last = <usize>(count - 1) * bytes;
  let isExtended = false;
  // Two axes at a time. With an odd number, the second lane ends on a value of the next point and is dropped.
  for (let axis: usize = 0; axis < bytes; axis += 16) {
    const first = points + axis;
    let low = v128.load(first + last);
    let high = low;
    for (let at = first; at < first + last; at += bytes << 1) {
      const one = v128.load(at);
      const other = v128.load(at + bytes);
      low = f64x2.pmin(low, f64x2.pmin(one, other));
      high = f64x2.pmax(high, f64x2.pmax(one, other));
    }
    const lanes = axis + 8 < bytes ? 3 : 1;
    if ((i64x2.bitmask(f64x2.lt(low, high)) & lanes) != 0) isExtended = true;
    v128.store_lane<f64>(box + axis, low, 0);
    v128.store_lane<f64>(box + bytes + axis, high, 0);
    if (lanes == 1) break;
    v128.store_lane<f64>(box + axis + 8, low, 1);
    v128.store_lane<f64>(box + bytes + axis + 8, high, 1);
  }
  return isExtended;
}

@inline
export function copyPoint(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 8) store<u64>(to + at, load<u64>(from + at));
}
