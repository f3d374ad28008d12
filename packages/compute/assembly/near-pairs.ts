// Finds the pairs of rows, one from each of two tiles, whose squared distance is below either row's limit.
// Rows are 16-bit integers. Sums may wrap around, which is harmless as long as the distance itself fits in 31 bits.
import { getI32, setI32 } from './shared/arrays';
import { totals } from './shared/integer-rows';

/** Bytes a row: a multiple of 16. */
export let stride: usize = 0;
export let leftRows: usize = 0;
export let leftSquares: usize = 0;
export let leftLimits: usize = 0;
export let rightRows: usize = 0;
export let rightSquares: usize = 0;
export let rightLimits: usize = 0;
export let pairs: usize = 0;

let found = 0;

/** Works on 2 × 4 rows at a time, whose sums all stay in registers. Returns the number of pairs. */
export function compare(leftCount: i32, rightCount: i32): i32 {
  const bytes = stride;
  found = 0;
  for (let j = 0; j < rightCount; j += 4) {
    const y0 = rightRows + <usize>j * bytes;
    const y1 = y0 + bytes;
    const y2 = y1 + bytes;
    const y3 = y2 + bytes;
    for (let i = 0; i < leftCount; i += 2) {
      const x0 = leftRows + <usize>i * bytes;
      const x1 = x0 + bytes;
      let a0 = i32x4.splat(0),
        a1 = a0,
        a2 = a0,
        a3 = a0,
        b0 = a0,
        b1 = a0,
        b2 = a0,
        b3 = a0;
      let at: usize = 0;
      do {
        const a = v128.load(x0 + at);
        const b = v128.load(x1 + at);
        let y = v128.load(y0 + at);
        a0 = i32x4.add(a0, i32x4.dot_i16x8_s(a, y));
        b0 = i32x4.add(b0, i32x4.dot_i16x8_s(b, y));
        y = v128.load(y1 + at);
        a1 = i32x4.add(a1, i32x4.dot_i16x8_s(a, y));
        b1 = i32x4.add(b1, i32x4.dot_i16x8_s(b, y));
        y = v128.load(y2 + at);
        a2 = i32x4.add(a2, i32x4.dot_i16x8_s(a, y));
        b2 = i32x4.add(b2, i32x4.dot_i16x8_s(b, y));
        y = v128.load(y3 + at);
        a3 = i32x4.add(a3, i32x4.dot_i16x8_s(a, y));
        b3 = i32x4.add(b3, i32x4.dot_i16x8_s(b, y));
        at += 16;
      } while (at < bytes);
      const first = inline.always(distancesOf(i, j, totals(a0, a1, a2, a3)));
      const second = inline.always(distancesOf(i + 1, j, totals(b0, b1, b2, b3)));
      const firstHits = inline.always(hitsOf(i, j, first));
      const secondHits = inline.always(hitsOf(i + 1, j, second));
      if (!v128.any_true(v128.or(firstHits, secondHits))) continue;
      const present = (1 << min(4, rightCount - j)) - 1;
      inline.always(record(i, j, first, i32x4.bitmask(firstHits) & present));
      if (i + 1 < leftCount) inline.always(record(i + 1, j, second, i32x4.bitmask(secondHits) & present));
    }
  }
  return found;
}

function distancesOf(i: i32, j: i32, products: v128): v128 {
  const squares = i32x4.add(i32x4.splat(getI32(leftSquares, i)), v128.load(rightSquares + ((<usize>j) << 2)));
  return i32x4.sub(squares, i32x4.add(products, products));
}

function hitsOf(i: i32, j: i32, distances: v128): v128 {
  const limits = i32x4.max_s(i32x4.splat(getI32(leftLimits, i)), v128.load(rightLimits + ((<usize>j) << 2)));
  return i32x4.lt_s(distances, limits);
}

function record(i: i32, j: i32, distances: v128, lanes: i32): void {
  const spare = memory.data(16, 16);
  v128.store(spare, distances);
  for (; lanes != 0; lanes &= lanes - 1, found++) {
    setI32(pairs, 3 * found, i);
    setI32(pairs, 3 * found + 1, j + ctz(lanes));
    setI32(pairs, 3 * found + 2, getI32(spare, ctz(lanes)));
  }
}
