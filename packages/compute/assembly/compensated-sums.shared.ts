// Sums of rows in twice the precision of a double, by Knuth's two-sum.

export let row: usize = 0;
export let sums: usize = 0;
export let remainders: usize = 0;

/** Adds the features of `row` from `start` up to `end`, two at a time, to the sums that begin at `first`. */
export function add(first: usize, weight: f64, start: usize, end: usize): void {
  const factor = f64x2.splat(weight);
  const source = row;
  const high = sums + (first << 3);
  const low = remainders + (first << 3);
  for (let i = start << 3; i < end << 3; i += 16) {
    const value = f64x2.mul(factor, v128.load(source + i));
    const before = v128.load(high + i);
    const after = f64x2.add(before, value);
    const part = f64x2.sub(after, before);
    const lost = f64x2.add(f64x2.sub(before, f64x2.sub(after, part)), f64x2.sub(value, part));
    v128.store(high + i, after);
    v128.store(low + i, f64x2.add(v128.load(low + i), lost));
  }
}

/** Leaves `count` sums from `first` on, divided by a number, in `row`. */
export function divide(first: usize, divisor: f64, count: usize): void {
  const by = f64x2.splat(divisor);
  for (let i: usize = 0, at = first << 3; i < count << 3; i += 16, at += 16) {
    v128.store(row + i, f64x2.div(f64x2.add(v128.load(sums + at), v128.load(remainders + at)), by));
  }
}
