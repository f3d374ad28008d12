// The current row's dot products with all columns of a table that is stored feature by feature.
import { getI32 } from './arrays';
import { entries, features, values } from './rows';

/** More sums than this would not stay in registers. */
const MOST_VECTORS = 6;

/** T is the type of the table and the products, V the row's. A feature takes `stride` bytes, a multiple of 16. */
export function multiply<T, V = f64>(table: usize, stride: usize, products: usize): void {
  for (let done: usize = 0; done < stride; done += MOST_VECTORS * 16) {
    const left = (stride - done) >> 4;
    if (left == 1) multiplyOne<T, V>(table + done, stride, products + done);
    else if (left == 2) multiplyBlock<T, V>(table + done, stride, products + done, 2);
    else if (left == 3) multiplyBlock<T, V>(table + done, stride, products + done, 3);
    else if (left == 4) multiplyBlock<T, V>(table + done, stride, products + done, 4);
    else if (left == 5) multiplyBlock<T, V>(table + done, stride, products + done, 5);
    else multiplyBlock<T, V>(table + done, stride, products + done, MOST_VECTORS);
  }
}

/** A single sum would wait for each addition, so four take turns. */
function multiplyOne<T, V>(table: usize, stride: usize, products: usize): void {
  let a = v128.splat<T>(0);
  let b = a;
  let c = a;
  let d = a;
  let entry = 0;
  for (; entry + 3 < entries; entry += 4) {
    a = v128.add<T>(a, term<T, V>(table, stride, entry));
    b = v128.add<T>(b, term<T, V>(table, stride, entry + 1));
    c = v128.add<T>(c, term<T, V>(table, stride, entry + 2));
    d = v128.add<T>(d, term<T, V>(table, stride, entry + 3));
  }
  for (; entry < entries; entry++) a = v128.add<T>(a, term<T, V>(table, stride, entry));
  v128.store(products, v128.add<T>(v128.add<T>(a, b), v128.add<T>(c, d)));
}

@inline
function term<T, V>(table: usize, stride: usize, entry: i32): v128 {
  const line = table + <usize>getI32(features, entry) * stride;
  return v128.mul<T>(v128.splat<T>(<T>load<V>(values + ((<usize>entry) << alignof<V>()))), v128.load(line));
}

// Inlined with a constant count of vectors, so that the tests on it vanish.
@inline
function multiplyBlock<T, V>(table: usize, stride: usize, products: usize, vectors: i32): void {
  const rowFeatures = features;
  const rowValues = values;
  let a = v128.splat<T>(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  for (let entry = 0, end = entries; entry < end; entry++) {
    const x = v128.splat<T>(<T>load<V>(rowValues + ((<usize>entry) << alignof<V>())));
    const line = table + <usize>getI32(rowFeatures, entry) * stride;
    a = v128.add<T>(a, v128.mul<T>(x, v128.load(line)));
    if (vectors > 1) b = v128.add<T>(b, v128.mul<T>(x, v128.load(line, 16)));
    if (vectors > 2) c = v128.add<T>(c, v128.mul<T>(x, v128.load(line, 32)));
    if (vectors > 3) d = v128.add<T>(d, v128.mul<T>(x, v128.load(line, 48)));
    if (vectors > 4) e = v128.add<T>(e, v128.mul<T>(x, v128.load(line, 64)));
    if (vectors > 5) f = v128.add<T>(f, v128.mul<T>(x, v128.load(line, 80)));
  }
  v128.store(products, a);
  if (vectors > 1) v128.store(products, b, 16);
  if (vectors > 2) v128.store(products, c, 32);
  if (vectors > 3) v128.store(products, d, 48);
  if (vectors > 4) v128.store(products, e, 64);
  if (vectors > 5) v128.store(products, f, 80);
}
