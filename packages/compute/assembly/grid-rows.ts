// Rounds a point to a row of 16-bit integers: centre, scale, pull onto a ball if it lies outside, and round.
import { dot } from './shared/integer-rows';

/** Both are padded with zeros. */
export let point: usize = 0;
export let centre: usize = 0;
export let row: usize = 0;
/** Values a row: a multiple of 8. */
export let width: usize = 0;
export let scale: f64 = 1;
export let radius: f64 = 0;

/** The greatest squared distance by which rounding has moved a point. */
export let worstError: f64 = 0;
/** Whether all points were whole numbers inside the ball. */
export let allWhole: bool = true;

/** Adding it leaves the nearest whole number in a double's low bits. */
const ROUNDER: f64 = 6755399441055744;

/** Overwrites the point, and returns the row's squared length. */
export function round(): i32 {
  const length = Math.sqrt(centreAndScale());
  if (length >= radius) allWhole = false;
  const shrink = f64x2.splat(min(1, radius / length));
  const rounder = f64x2.splat(ROUNDER);
  let errors = f64x2.splat(0);
  for (let from = point, to = row, end = from + 8 * width; from < end; from += 32, to += 8) {
    const x = f64x2.mul(v128.load(from), shrink);
    const y = f64x2.mul(v128.load(from, 16), shrink);
    const low = f64x2.add(x, rounder);
    const high = f64x2.add(y, rounder);
    const four = v128.shuffle<i32>(low, high, 0, 2, 4, 6);
    v128.store64_lane(to, i16x8.narrow_i32x4_s(four, four), 0);
    const moves = sumOfSquares(f64x2.sub(x, f64x2.sub(low, rounder)), f64x2.sub(y, f64x2.sub(high, rounder)));
    errors = f64x2.add(errors, moves);
  }
  worstError = max(worstError, f64x2.extract_lane(errors, 0) + f64x2.extract_lane(errors, 1));
  return dot(row, row, 2 * width);
}

/** Returns the squared length. Values are cut off at the radius, so that it cannot overflow. */
export function centreAndScale(): f64 {
  const factor = f64x2.splat(scale);
  const most = f64x2.splat(radius);
  const least = f64x2.neg(most);
  let sums = f64x2.splat(0);
  let fractions = sums;
  for (let at = point, from = centre, end = at + 8 * width; at < end; at += 32, from += 32) {
    let x = v128.load(at);
    let y = v128.load(at, 16);
    fractions = v128.or(fractions, v128.or(f64x2.ne(x, f64x2.floor(x)), f64x2.ne(y, f64x2.floor(y))));
    x = f64x2.pmin(f64x2.pmax(f64x2.mul(f64x2.sub(x, v128.load(from)), factor), least), most);
    y = f64x2.pmin(f64x2.pmax(f64x2.mul(f64x2.sub(y, v128.load(from, 16)), factor), least), most);
    v128.store(at, x);
    v128.store(at, y, 16);
    sums = f64x2.add(sums, sumOfSquares(x, y));
  }
  if (v128.any_true(fractions)) allWhole = false;
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

@inline
function sumOfSquares(x: v128, y: v128): v128 {
  return f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y));
}
