// Finds the directions in which rows of 16-bit integers spread most, and projects rows on them.
import { getF32, setF32, setI32 } from './shared/arrays';
import { dot, totals } from './shared/integer-rows';

/** Values a row, and directions: multiples of 8. */
export let width: i32 = 0;
export let count: i32 = 0;
export let rows: usize = 0;
/** Rounded to 16 bits. */
export let directions: usize = 0;

/** Per direction, in single precision: its weight for each row of the sample, and the weighted sum of these rows. */
export let weights: usize = 0;
export let sums: usize = 0;

export let sketches: usize = 0;
export let squares: usize = 0;

/** At this length a direction fits 16 bits, and its product with a row 32. */
const LENGTH: f32 = 32000;

/**
 * Adds a direction, by one step of subspace iteration from a row of the sample. `rows` holds the sample, whose size is
 * a multiple of 4.
 */
export function findDirection(direction: i32, size: i32): void {
  const ownWeights = weights + 4 * <usize>(direction * size);
  const seed = rowOf(rows, (direction * size) / count);
  for (let row = 0; row < size; row++) setF32(ownWeights, row, <f32>dot(seed, rowOf(rows, row), 2 * width));
  orthonormalise(weights, direction, size);

  const sum = sums + 4 * <usize>(direction * width);
  for (let row = 0; row < size; row++) {
    const weight = f32x4.splat(getF32(ownWeights, row));
    for (let from = rowOf(rows, row), to = sum, end = sum + 4 * width; to < end; from += 8, to += 16) {
      const values = f32x4.convert_i32x4_s(v128.load16x4_s(from));
      v128.store(to, f32x4.add(v128.load(to), f32x4.mul(weight, values)));
    }
  }
  orthonormalise(sums, direction, width);
  for (let i = 0; i < width; i++)
    store<i16>(rowOf(directions, direction) + 2 * i, <i16>nearest(LENGTH * getF32(sum, i)));
}

/** Gram–Schmidt, twice over. If the second pass still takes much away, the vector was only rounding and becomes 0. */
function orthonormalise(vectors: usize, index: i32, length: i32): void {
  const bytes = <usize>length * 4;
  const vector = vectors + bytes * index;
  for (let pass = 0; pass < 2; pass++) {
    for (let unit = vectors; unit < vector; unit += bytes)
      combine(vector, 1, unit, -product(vector, unit, bytes), bytes);
    const square = product(vector, vector, bytes);
    combine(vector, square > (pass == 0 ? 1e-30 : 0.25) ? 1 / sqrt(square) : 0, vector, 0, bytes);
  }
}

function product(x: usize, y: usize, bytes: usize): f32 {
  let sum = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) sum = f32x4.add(sum, f32x4.mul(v128.load(x + at), v128.load(y + at)));
  sum = f32x4.add(sum, v128.shuffle<f32>(sum, sum, 2, 3, 0, 1));
  return f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1);
}

/** x = a·x + b·y. */
function combine(x: usize, a: f32, y: usize, b: f32, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const first = f32x4.mul(f32x4.splat(a), v128.load(x + at));
    v128.store(x + at, f32x4.add(first, f32x4.mul(f32x4.splat(b), v128.load(y + at))));
  }
}

/**
 * Projecting makes no vector more than this many times as long, however well the directions came out: by Gershgorin's
 * theorem, no eigenvalue of their products exceeds the greatest sum of magnitudes in a row.
 */
export function stretch(): f64 {
  let greatest: f64 = 1;
  for (let i = 0; i < count; i++) {
    let sum: f64 = 0;
    for (let j = 0; j < count; j++) sum += abs(<f64>dot(rowOf(directions, i), rowOf(directions, j), 2 * width));
    greatest = max(greatest, sum);
  }
  return sqrt(greatest);
}

/** Makes the sketches of `size` rows: their products with the directions, scaled and rounded. */
export function project(size: i32, scale: f32): void {
  const bytes = <usize>width * 2;
  const sketchBytes = <usize>count * 2;
  for (let direction = 0; direction < count; direction += 4) {
    const y0 = rowOf(directions, direction);
    const y1 = y0 + bytes;
    const y2 = y1 + bytes;
    const y3 = y2 + bytes;
    for (let row = 0; row < size; row++) {
      const values = rowOf(rows, row);
      let a = i32x4.splat(0),
        b = a,
        c = a,
        d = a;
      for (let at: usize = 0; at < bytes; at += 16) {
        const x = v128.load(values + at);
        a = i32x4.add(a, i32x4.dot_i16x8_s(x, v128.load(y0 + at)));
        b = i32x4.add(b, i32x4.dot_i16x8_s(x, v128.load(y1 + at)));
        c = i32x4.add(c, i32x4.dot_i16x8_s(x, v128.load(y2 + at)));
        d = i32x4.add(d, i32x4.dot_i16x8_s(x, v128.load(y3 + at)));
      }
      const scaled = f32x4.mul(f32x4.convert_i32x4_s(totals(a, b, c, d)), f32x4.splat(scale));
      const four = i32x4.trunc_sat_f32x4_s(f32x4.nearest(scaled));
      v128.store64_lane(sketches + sketchBytes * row + 2 * direction, i16x8.narrow_i32x4_s(four, four), 0);
    }
  }
  for (let row = 0, at = sketches; row < size; row++, at += sketchBytes) setI32(squares, row, dot(at, at, sketchBytes));
}

@inline
function rowOf(table: usize, row: i32): usize {
  return table + 2 * <usize>width * row;
}
