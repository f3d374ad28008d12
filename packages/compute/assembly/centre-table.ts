// Compares one row with all columns of a table of centres that is stored feature by feature, in double precision.
import { getF64 } from './shared/arrays';
import { multiply } from './shared/products';
import { tileValues, visit } from './shared/rows';

export { dense, order, rowSizes, rowStarts, tileFeatures, tileValues } from './shared/rows';

/** A multiple of 32. */
export let stride: usize = 0;
export let table: usize = 0;
export let results: usize = 0;

export function products(): void {
  visit(0);
  multiply<f64>(table, stride, results);
}

/** The Euclidean distances of a dense row. */
export function distances(dimensions: i32): void {
  const row = tileValues;
  const width = stride;
  for (let done: usize = 0; done < width; done += 32) {
    let a = f64x2.splat(0);
    let b = a;
    for (let feature = 0, line = table + done; feature < dimensions; feature++, line += width) {
      const x = f64x2.splat(getF64(row, feature));
      const first = f64x2.sub(x, v128.load(line));
      const second = f64x2.sub(x, v128.load(line, 16));
      a = f64x2.add(a, f64x2.mul(first, first));
      b = f64x2.add(b, f64x2.mul(second, second));
    }
    v128.store(results + done, f64x2.sqrt(a));
    v128.store(results + done, f64x2.sqrt(b), 16);
  }
}
