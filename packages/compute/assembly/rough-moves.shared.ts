// Raises Σ‖S‖₂ over the clusters by moving single rows, quickly rather than exactly. One table holds all sums S, feature
// by feature, so a move changes only lines of it that rating the row has just brought into the cache.
import { getF32, getF64, getI32, setF32, setF64, setI32 } from './shared/arrays';
import { multiply } from './shared/products';
import { entries, features, values, visit } from './shared/rows';

export { dense, order, rowSizes, rowStarts, tileFeatures, tileValues } from './shared/rows';

export let k: i32 = 0;
/** Whether the table is in f64, and not in f32. */
export let precise: bool = false;
export let table: usize = 0;
export let stride: usize = 0;
/** By position: each row's squared length, and the part of that in features which the table leaves out. */
export let rowSquares: usize = 0;
export let loneSquares: usize = 0;
/** By id. */
export let clusterOf: usize = 0;
export let costs: usize = 0;
/** By cluster. */
export let sizes: usize = 0;
export let squares: usize = 0;
export let norms: usize = 0;
export let products: usize = 0;
export let margins: usize = 0;
export let moves: i32 = 0;
export let temperature: f64 = 0;
/** The state of a xorshift generator; never 0. */
export let noise: u32 = 1;

/** What the row that was rated last would gain in its best other cluster. */
let gain: f64 = 0;

export function clearTable(bytes: usize): void {
  memory.fill(table, 0, bytes);
}

/** Adds the rows that have a cluster to its sum. */
export function addRows(from: i32, to: i32): void {
  for (let position = from; position < to; position++) {
    const cluster = getI32(clusterOf, visit<f32>(position));
    if (cluster >= 0) shift(position, cluster, 1);
  }
}

/** Moves each row to where it gains most, if anywhere. A row without a cluster gets one. */
export function moveRows(from: i32, to: i32): void {
  const rounding = precise ? 1e-13 : 1e-6;
  for (let position = from; position < to; position++) {
    const id = visit<f32>(position);
    const own = getI32(clusterOf, id);
    if (own >= 0 && getI32(sizes, own) == 1) continue;
    const best = rate(position, own);
    if (own < 0 || gain > rounding * sqrt(getF64(rowSquares, position))) move(position, id, best);
  }
}

/** Moves each row to its best other cluster with the chance 1 / (1 + e^(−gain / temperature)). For k > 1. */
export function shakeRows(from: i32, to: i32): void {
  for (let position = from; position < to; position++) {
    const id = visit<f32>(position);
    const own = getI32(clusterOf, id);
    if (getI32(sizes, own) == 1) continue;
    const best = rate(position, own);
    if (temperature * logit(uniform()) < gain) move(position, id, best);
  }
}

/** Adds to each cluster's margin what its rows would lose in their next best cluster. For k > 1. */
export function addMargins(from: i32, to: i32): void {
  for (let position = from; position < to; position++) {
    const own = getI32(clusterOf, visit<f32>(position));
    rate(position, own);
    setF64(margins, own, getF64(margins, own) - gain);
  }
}

/** Spreads a row out over the start of the table, which must be clear there. */
export function aimAt(position: i32): void {
  visit<f32>(position);
  for (let entry = 0; entry < entries; entry++) setF32(table, getI32(features, entry), getF32(values, entry));
}

/** Sets each row's cost to 1 − its cosine with the row that was aimed at, whose squared length is `aimSquares`. */
export function measureCosts(from: i32, to: i32, aimSquares: f64): void {
  for (let position = from; position < to; position++) {
    const id = visit<f32>(position);
    const product = productWithAim();
    const most = sqrt(aimSquares * getF64(rowSquares, position));
    setF64(costs, id, product < most ? 1 - product / most : 0);
  }
}

/** In double precision, so that a copy of the row costs nothing. */
function productWithAim(): f64 {
  const aim = table;
  const rowFeatures = features;
  const rowValues = values;
  const end = entries;
  let pair = f64x2.splat(0);
  let entry = 0;
  for (; entry + 1 < end; entry += 2) {
    const first = v128.load32_zero(aim + ((<usize>getI32(rowFeatures, entry)) << 2));
    const both = v128.load32_lane(aim + ((<usize>getI32(rowFeatures, entry + 1)) << 2), first, 1);
    const own = v128.load64_zero(rowValues + ((<usize>entry) << 2));
    pair = f64x2.add(pair, f64x2.mul(f64x2.promote_low_f32x4(both), f64x2.promote_low_f32x4(own)));
  }
  const last = entry < end ? <f64>getF32(rowValues, entry) * <f64>getF32(aim, getI32(rowFeatures, entry)) : 0;
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1) + last;
}

/** Returns the best other cluster for the current row, and sets `gain`. */
function rate(position: i32, own: i32): i32 {
  if (precise) multiply<f64, f32>(table, stride, products);
  else multiply<f32, f32>(table, stride, products);
  const square = getF64(rowSquares, position);
  let best = own;
  let most = -Infinity;
  for (let cluster = 0; cluster < k; cluster++) {
    const rise = riseOf(cluster, square + 2 * productWith(cluster));
    if (rise > most && cluster != own) {
      best = cluster;
      most = rise;
    }
  }
  gain = own < 0 ? most : most + riseOf(own, square - 2 * (productWith(own) + getF64(loneSquares, position)));
  return best;
}

@inline
function productWith(cluster: i32): f64 {
  return precise ? getF64(products, cluster) : <f64>getF32(products, cluster);
}

/** How a cluster's norm changes with its square. Only rounding makes a square negative. */
@inline
function riseOf(cluster: i32, change: f64): f64 {
  return sqrt(abs(getF64(squares, cluster) + change)) - getF64(norms, cluster);
}

function move(position: i32, id: i32, cluster: i32): void {
  const own = getI32(clusterOf, id);
  if (own >= 0) shift(position, own, -1);
  shift(position, cluster, 1);
  setI32(clusterOf, id, cluster);
  moves++;
}

/** Adds the current row to a cluster or takes it out. */
function shift(position: i32, cluster: i32, sign: i32): void {
  const change = precise ? addToColumn<f64>(cluster, sign) : addToColumn<f32>(cluster, sign);
  const square = getF64(squares, cluster) + change + <f64>sign * getF64(loneSquares, position);
  setF64(squares, cluster, square);
  setF64(norms, cluster, sqrt(abs(square)));
  setI32(sizes, cluster, getI32(sizes, cluster) + sign);
}

/** Returns how the squares of the stored values change, so that a norm never drifts from its sum. */
function addToColumn<T>(cluster: i32, sign: i32): f64 {
  const column = table + ((<usize>cluster) << alignof<T>());
  const width = stride;
  const rowFeatures = features;
  const rowValues = values;
  const factor = <T>sign;
  let change = 0.0;
  for (let entry = 0, end = entries; entry < end; entry++) {
    const cell = column + <usize>getI32(rowFeatures, entry) * width;
    const before = load<T>(cell);
    const after = before + factor * <T>getF32(rowValues, entry);
    store<T>(cell, after);
    change += <f64>after * <f64>after - <f64>before * <f64>before;
  }
  return change;
}

/** ln(u / (1 − u)) to about 0.1, from the bits of two floats. */
function logit(u: f32): f64 {
  return <f64>(reinterpret<i32>(u) - reinterpret<i32>(<f32>1 - u)) * (Math.LN2 / 8388608.0);
}

function uniform(): f32 {
  noise ^= noise << 13;
  noise ^= noise >> 17;
  noise ^= noise << 5;
  return <f32>(noise >> 8) / <f32>(1 << 24);
}
