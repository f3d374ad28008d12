// Euclidean distances between vectors that are rounded to 16 bits, each on a scale of its own.
// A slot holds its unit and its squared length as two doubles, and then the whole numbers.

/** The vector to round, and what is subtracted from it first. Both are padded with zeros. */
export let vector: usize = 0;
export let origin: usize = 0;
/** The slots of the centres and of the rows, the rows' lengths, and a slot for a row that has none. */
export let centres: usize = 0;
export let rows: usize = 0;
export let lengths: usize = 0;
export let spare: usize = 0;
export let results: usize = 0;
/** The bytes of a slot's whole numbers; a multiple of 32. */
export let width: usize = 0;

const HEADER: usize = 16;
/** At this length every value fits 16 bits, and every dot product 32. */
const LENGTH: f64 = 32000;
/** Adding it leaves the nearest whole number in a double's low bits. */
const ROUNDER: f64 = 6755399441055744;

@inline
export function centreAt(centre: i32): usize {
  return centres + <usize>centre * (width + HEADER);
}

@inline
export function rowAt(id: i32): usize {
  return rows + <usize>id * (width + HEADER);
}

/** Rounds `vector` into a slot, and returns its distance from the origin. */
export function round(target: usize): f64 {
  const source = vector;
  const shift = origin;
  const bytes = width << 2;
  let a = f64x2.splat(0);
  let b = a;
  for (let i: usize = 0; i < bytes; i += 32) {
    const x = f64x2.sub(v128.load(source + i), v128.load(shift + i));
    const y = f64x2.sub(v128.load(source + i, 16), v128.load(shift + i, 16));
    v128.store(source + i, x);
    v128.store(source + i, y, 16);
    a = f64x2.add(a, f64x2.mul(x, x));
    b = f64x2.add(b, f64x2.mul(y, y));
  }
  a = f64x2.add(a, b);
  const length = Math.sqrt(f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1));
  const factor = f64x2.splat(length > 1e-150 ? LENGTH / length : 0);
  for (let i: usize = 0; i < bytes; i += 64) {
    const whole = i16x8.narrow_i32x4_s(roundFour(source + i, factor), roundFour(source + i + 32, factor));
    v128.store(target + (i >> 2), whole, HEADER);
  }
  const unit = length / LENGTH;
  store<f64>(target, unit);
  store<f64>(target, unit * unit * <f64>dot(target, target), 8);
  return length;
}

@inline
function roundFour(at: usize, factor: v128): v128 {
  const rounder = f64x2.splat(ROUNDER);
  const low = f64x2.add(f64x2.mul(v128.load(at), factor), rounder);
  const high = f64x2.add(f64x2.mul(v128.load(at, 16), factor), rounder);
  return v128.shuffle<i32>(low, high, 0, 2, 4, 6);
}

@inline
function total(lanes: v128): i32 {
  const halves = i32x4.add(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

@inline
function dot(x: usize, y: usize): i32 {
  let a = i32x4.splat(0);
  let b = a;
  for (const end = x + width; x < end; x += 32, y += 32) {
    a = i32x4.add(a, i32x4.dot_i16x8_s(v128.load(x, HEADER), v128.load(y, HEADER)));
    b = i32x4.add(b, i32x4.dot_i16x8_s(v128.load(x, HEADER + 16), v128.load(y, HEADER + 16)));
  }
  return total(i32x4.add(a, b));
}

@inline
function distanceBy(product: i32, x: usize, y: usize): f64 {
  return Math.sqrt(abs(load<f64>(x, 8) + load<f64>(y, 8) - 2 * load<f64>(x) * load<f64>(y) * <f64>product));
}

export function distance(x: usize, y: usize): f64 {
  return distanceBy(dot(x, y), x, y);
}

/** From a slot to the first `count` centres, four at a time. */
export function distances(x: usize, count: i32): void {
  const step = width + HEADER;
  for (let first = 0; first < count; first += 4) {
    const p = centreAt(first);
    const q = p + step;
    const r = q + step;
    const s = r + step;
    let a = i32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let i = HEADER; i < step; i += 16) {
      const values = v128.load(x + i);
      a = i32x4.add(a, i32x4.dot_i16x8_s(values, v128.load(p + i)));
      b = i32x4.add(b, i32x4.dot_i16x8_s(values, v128.load(q + i)));
      c = i32x4.add(c, i32x4.dot_i16x8_s(values, v128.load(r + i)));
      d = i32x4.add(d, i32x4.dot_i16x8_s(values, v128.load(s + i)));
    }
    const result = results + ((<usize>first) << 3);
    store<f64>(result, distanceBy(total(a), x, p));
    store<f64>(result, distanceBy(total(b), x, q), 8);
    store<f64>(result, distanceBy(total(c), x, r), 16);
    store<f64>(result, distanceBy(total(d), x, s), 24);
  }
}
