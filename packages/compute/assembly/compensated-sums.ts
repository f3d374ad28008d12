// Sums of rows in twice the precision of a double, by Knuth's two-sum.

export let row: usize = 0;
export let sums: usize = 0;
export let remainders: usize = 0;
/** The bytes of a row; a multiple of 16. */
export let width: usize = 0;

export function add(group: i32, weight: f64): void {
  const factor = f64x2.splat(weight);
  const source = row;
  const high = sums + <usize>group * width;
  const low = remainders + <usize>group * width;
  for (let i: usize = 0, end = width; i < end; i += 16) {
    const value = f64x2.mul(factor, v128.load(source + i));
    const before = v128.load(high + i);
    const after = f64x2.add(before, value);
    const part = f64x2.sub(after, before);
    const lost = f64x2.add(f64x2.sub(before, f64x2.sub(after, part)), f64x2.sub(value, part));
    v128.store(high + i, after);
    v128.store(low + i, f64x2.add(v128.load(low + i), lost));
  }
}
