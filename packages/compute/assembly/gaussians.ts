// The two halves of an EM round on a tile of rows. A tile is stored feature by feature, so SIMD lanes are rows,
// and a row's distances do not depend on its neighbours.
import { getF64, getI32, setF64, setI32 } from './shared/arrays';

export let dimensions: i32 = 0;
/** 1 if whiteners and products are lower triangles, 0 if they are diagonals. */
export let full: i32 = 0;
/** Bytes of one feature of a tile: a multiple of 64. */
export let stride: usize = 0;
export let tile: usize = 0;
export let offsets: usize = 0;
export let weighted: usize = 0;
export let picked: usize = 0;

/** Writes the squared Mahalanobis distances of `count` rows, and of those up to the next multiple of 8. */
export function distances(mean: usize, whitener: usize, into: usize, count: i32): void {
  for (let at: usize = 0; at < (<usize>count) << 3; at += 64) {
    if (full) fullDistances(mean, whitener, tile + at, into + at);
    else diagonalDistances(mean, whitener, tile + at, into + at);
  }
}

@inline
function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

@inline
function addSquare(sum: v128, value: v128): v128 {
  return addProduct(sum, value, value);
}

@inline
function storeFour(into: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(into, a);
  v128.store(into, b, 16);
  v128.store(into, c, 32);
  v128.store(into, d, 48);
}

function diagonalDistances(mean: usize, whitener: usize, rows: usize, into: usize): void {
  let q0 = f64x2.splat(0),
    q1 = q0,
    q2 = q0,
    q3 = q0;
  for (let i = 0; i < dimensions; i++, rows += stride) {
    const centre = f64x2.splat(getF64(mean, i));
    const scale = f64x2.splat(getF64(whitener, i));
    q0 = addSquare(q0, f64x2.mul(scale, f64x2.sub(v128.load(rows), centre)));
    q1 = addSquare(q1, f64x2.mul(scale, f64x2.sub(v128.load(rows, 16), centre)));
    q2 = addSquare(q2, f64x2.mul(scale, f64x2.sub(v128.load(rows, 32), centre)));
    q3 = addSquare(q3, f64x2.mul(scale, f64x2.sub(v128.load(rows, 48), centre)));
  }
  storeFour(into, q0, q1, q2, q3);
}

function fullDistances(mean: usize, whitener: usize, rows: usize, into: usize): void {
  const zero = f64x2.splat(0);
  const first = offsets;
  let q0 = zero,
    q1 = zero,
    q2 = zero,
    q3 = zero;
  for (let i = 0, last = first; i < dimensions; i++, rows += stride, last += 64) {
    const centre = f64x2.splat(getF64(mean, i));
    storeFour(
      last,
      f64x2.sub(v128.load(rows), centre),
      f64x2.sub(v128.load(rows, 16), centre),
      f64x2.sub(v128.load(rows, 32), centre),
      f64x2.sub(v128.load(rows, 48), centre),
    );
    let z0 = zero,
      z1 = zero,
      z2 = zero,
      z3 = zero;
    for (let at = first; at <= last; at += 64, whitener += 8) {
      const factor = v128.load64_splat(whitener);
      z0 = addProduct(z0, factor, v128.load(at));
      z1 = addProduct(z1, factor, v128.load(at, 16));
      z2 = addProduct(z2, factor, v128.load(at, 32));
      z3 = addProduct(z3, factor, v128.load(at, 48));
    }
    q0 = addSquare(q0, z0);
    q1 = addSquare(q1, z1);
    q2 = addSquare(q2, z2);
    q3 = addSquare(q3, z3);
  }
  storeFour(into, q0, q1, q2, q3);
}

@inline
function addLanesTo(address: usize, sum: v128): void {
  store<f64>(address, load<f64>(address) + (f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1)));
}

/** Adds the rows' shares, then their weighted offsets from the mean, then the products of those, to `moments`. */
export function addMoments(mean: usize, shares: usize, moments: usize, count: i32): void {
  let taken = 0;
  let total: f64 = 0;
  for (let row = 0; row < count; row++) {
    const share = getF64(shares, row);
    // Most rows have no share in most components, so only the others are packed, the shares in place.
    setI32(picked, taken, row);
    setF64(shares, taken, share);
    total += share;
    taken += <i32>(share > 0);
  }
  if (taken == 0) return;
  setF64(moments, 0, getF64(moments, 0) + total);
  if (taken & 1) {
    setI32(picked, taken, 0);
    setF64(shares, taken++, 0);
  }
  const bytes = (<usize>taken) << 3;
  let products = moments + ((<usize>(1 + dimensions)) << 3);
  for (let i = 0; i < dimensions; i++) {
    const feature = tile + <usize>i * stride;
    const own = full ? offsets + <usize>i * bytes : offsets;
    const centre = f64x2.splat(getF64(mean, i));
    let sum = f64x2.splat(0),
      squares = sum;
    for (let at: usize = 0, pair: i32 = 0; at < bytes; at += 16, pair += 2) {
      const values = f64x2(getF64(feature, getI32(picked, pair)), getF64(feature, getI32(picked, pair + 1)));
      const offset = f64x2.sub(values, centre);
      const scaled = f64x2.mul(offset, v128.load(shares + at));
      v128.store(own + at, offset);
      v128.store(weighted + at, scaled);
      sum = f64x2.add(sum, scaled);
      squares = addProduct(squares, scaled, offset);
    }
    addLanesTo(moments + ((<usize>(1 + i)) << 3), sum);
    if (full) products = addCrossProducts(products, i, bytes);
    addLanesTo(products, squares);
    products += 8;
  }
}

/** Multiplies `weighted` with the offsets of the first features, four at a time. Returns the address after them. */
function addCrossProducts(products: usize, features: i32, bytes: usize): usize {
  const zero = f64x2.splat(0);
  const start = weighted;
  const end = start + bytes;
  let other = offsets;
  for (; features >= 4; features -= 4, other += 3 * bytes, products += 32) {
    let s0 = zero,
      s1 = zero,
      s2 = zero,
      s3 = zero;
    for (let at = start; at < end; at += 16, other += 16) {
      const scaled = v128.load(at);
      s0 = addProduct(s0, scaled, v128.load(other));
      s1 = addProduct(s1, scaled, v128.load(other + bytes));
      s2 = addProduct(s2, scaled, v128.load(other + 2 * bytes));
      s3 = addProduct(s3, scaled, v128.load(other + 3 * bytes));
    }
    addLanesTo(products, s0);
    addLanesTo(products + 8, s1);
    addLanesTo(products + 16, s2);
    addLanesTo(products + 24, s3);
  }
  for (; features > 0; features--, products += 8) {
    let sum = zero;
    for (let at = start; at < end; at += 16, other += 16) sum = addProduct(sum, v128.load(at), v128.load(other));
    addLanesTo(products, sum);
  }
  return products;
}
