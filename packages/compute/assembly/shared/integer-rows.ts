// Arithmetic on rows of 16-bit integers, whose size in bytes is a multiple of 16.

@inline
export function total(sums: v128): i32 {
  const pairs = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

/** A lane for the total of each. */
@inline
export function totals(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = i32x4.add(v128.shuffle<i32>(a, b, 0, 4, 1, 5), v128.shuffle<i32>(a, b, 2, 6, 3, 7));
  const cd = i32x4.add(v128.shuffle<i32>(c, d, 0, 4, 1, 5), v128.shuffle<i32>(c, d, 2, 6, 3, 7));
  return i32x4.add(v128.shuffle<i64>(ab, cd, 0, 2), v128.shuffle<i64>(ab, cd, 1, 3));
}

@inline
export function dot(x: usize, y: usize, bytes: usize): i32 {
  const end = x + bytes;
  let even = i32x4.splat(0);
  let odd = even;
  for (; x + 64 <= end; x += 64, y += 64) {
    even = i32x4.add(even, i32x4.dot_i16x8_s(v128.load(x), v128.load(y)));
    odd = i32x4.add(odd, i32x4.dot_i16x8_s(v128.load(x, 16), v128.load(y, 16)));
    even = i32x4.add(even, i32x4.dot_i16x8_s(v128.load(x, 32), v128.load(y, 32)));
    odd = i32x4.add(odd, i32x4.dot_i16x8_s(v128.load(x, 48), v128.load(y, 48)));
  }
  for (; x < end; x += 16, y += 16) even = i32x4.add(even, i32x4.dot_i16x8_s(v128.load(x), v128.load(y)));
  return total(i32x4.add(even, odd));
}
