// Searches compare totals: distances before the Euclidean root is taken. A total runs over the axes in rising order, so
// it has the very bits that a scan computes. As rounding never reverses an order, the bounds of boxes need no margin.
import { norm, pointBytes } from './tree';

enum Norm {
  Euclidean,
  SquaredEuclidean,
  Manhattan,
  Maximum,
}

/** Adds an axis to two totals. The vector forms of minimum and maximum are single instructions, without a branch. */
@inline
function add(totals: v128, differences: v128, kind: Norm): v128 {
  if (kind <= Norm.SquaredEuclidean) return f64x2.add(totals, f64x2.mul(differences, differences));
  if (kind == Norm.Manhattan) return f64x2.add(totals, f64x2.abs(differences));
  return f64x2.pmax(totals, f64x2.abs(differences));
}

@inline
export function distanceOf(total: f64): f64 {
  return norm == Norm.Euclidean ? sqrt(total) : total;
}

/** No total above this is within the distance. */
@inline
export function looseBoundOf(distance: f64): f64 {
  return norm == Norm.Euclidean ? distance * distance * (1 + 1e-15) + 2 * f64.MIN_VALUE : distance;
}

/** The greatest total that is within the distance. */
export function boundOf(distance: f64): f64 {
  let bound = looseBoundOf(distance);
  while (distanceOf(bound) > distance) bound = reinterpret<f64>(reinterpret<u64>(bound) - 1);
  return bound;
}

@inline
export function acrossGap(gap: f64): f64 {
  return norm <= Norm.SquaredEuclidean ? gap * gap : gap;
}

/** Reads the values at two addresses into the two lanes. */
@inline
function loadPair(first: usize, second: usize): v128 {
  return v128.load_lane<f64>(second, v128.load_zero<f64>(first), 1);
}

/**
 * Which of the four points from `first` on are within the bound of a point, as bits. Their totals go to `totals`.
 * The points' array has room for three more than it holds.
 */
@inline
export function withinFour(point: usize, first: usize, bound: f64, totals: usize = 0): i32 {
  const kind = norm;
  const bytes = pointBytes;
  let front = f64x2.splat(0);
  let back = front;
  let at: usize = 0;
  do {
    const value = v128.load_splat<f64>(point + at);
    const other = first + at;
    front = add(front, f64x2.sub(value, loadPair(other, other + bytes)), kind);
    back = add(back, f64x2.sub(value, loadPair(other + 2 * bytes, other + 3 * bytes)), kind);
  } while ((at += 8) < bytes);
  if (totals != 0) {
    v128.store(totals, front);
    v128.store(totals, back, 16);
  }
  const bounds = f64x2.splat(bound);
  return i64x2.bitmask(f64x2.le(front, bounds)) | (i64x2.bitmask(f64x2.le(back, bounds)) << 2);
}

/** The bits of the first `count` among four. */
@inline
export function firstOfFour(count: i32): i32 {
  return (1 << min(count, 4)) - 1;
}

/** The least total between two boxes. The first is given by its corners, which are one for a point. */
@inline
export function nearestBetween(lows: usize, highs: usize, box: usize): f64 {
  const kind = norm;
  const bytes = pointBytes;
  const zero = f64x2.splat(0);
  let total = zero;
  let at: usize = 0;
  do {
    const before = f64x2.sub(v128.load_splat<f64>(box + at), v128.load_splat<f64>(highs + at));
    const after = f64x2.sub(v128.load_splat<f64>(lows + at), v128.load_splat<f64>(box + bytes + at));
    total = add(total, f64x2.pmax(f64x2.pmax(before, after), zero), kind);
  } while ((at += 8) < bytes);
  return f64x2.extract_lane(total, 0);
}

/** Likewise the greatest. */
@inline
export function farthestBetween(lows: usize, highs: usize, box: usize): f64 {
  const kind = norm;
  const bytes = pointBytes;
  let total = f64x2.splat(0);
  let at: usize = 0;
  do {
    const up = f64x2.sub(v128.load_splat<f64>(box + bytes + at), v128.load_splat<f64>(lows + at));
    const down = f64x2.sub(v128.load_splat<f64>(highs + at), v128.load_splat<f64>(box + at));
    total = add(total, f64x2.pmax(up, down), kind);
  } while ((at += 8) < bytes);
  return f64x2.extract_lane(total, 0);
}
