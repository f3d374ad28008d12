// Sums of rows in twice the precision of a double, by Knuth's two-sum.

export let lanes: usize = 0;
export let weights: usize = 0;
export let sums: usize = 0;
export let remainders: usize = 0;

/** Adds `count` values of `lanes` from `row` on, two at a time, to the sums that begin at `first`. */
export function add(row: usize, first: usize, weight: f64, count: usize): void {
  const factor = f64x2.splat(weight);
  const source = lanes + (row << 3);
  const high = sums + (first << 3);
  const low = remainders + (first << 3);
  for (let i: usize = 0; i < count << 3; i += 16) {
    const value = f64x2.mul(factor, v128.load(source + i));
    const before = v128.load(high + i);
    const after = f64x2.add(before, value);
    const part = f64x2.sub(after, before);
    const lost = f64x2.add(f64x2.sub(before, f64x2.sub(after, part)), f64x2.sub(value, part));
    v128.store(high + i, after);
    v128.store(low + i, f64x2.add(v128.load(low + i), lost));
  }
}

/** Leaves `count` sums from `first` on, divided by a number, in the first lane. */
export function divide(first: usize, divisor: f64, count: usize): void {
  const by = f64x2.splat(divisor);
  for (let i: usize = 0, at = first << 3; i < count << 3; i += 16, at += 16) {
    v128.store(lanes + i, f64x2.div(f64x2.add(v128.load(sums + at), v128.load(remainders + at)), by));
  }
}
