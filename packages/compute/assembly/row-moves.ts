// Raises Σ‖S‖ₚ over the clusters by moving single rows. Bounds in f32 rule out most moves; the rest are exact.
import { addToSum, apply, clusterAt, hasSlopes, normOf, normWith, p, slopes, stride } from './moves/sums';
import { getF32, getF64, getI32, setF64, setI32 } from './shared/arrays';
import { multiply } from './shared/products';
import { entries, values, visit } from './shared/rows';

export { clusters, dimensions, p, refresh, slopes, stride, sums } from './moves/sums';
export { dense, order, rowSizes, rowStarts, tileFeatures, tileValues } from './shared/rows';

export let k: i32 = 0;
export let clusterOf: usize = 0;
export let rowNorms: usize = 0;
export let products: usize = 0;
export let bounds: usize = 0;
export let margins: usize = 0;
/** What the moves have gained, and their number, since the caller reset them. */
export let gained: f64 = 0;
export let moves: i32 = 0;
export let temperature: f64 = 0;
/** The state of a xorshift generator; never 0. */
export let noise: u32 = 1;

const F32_EPSILON = 6e-8;
/** A gain below this share of the two norms may be a rounding error. */
const ROUNDING = 1e-12;

export function normOfCluster(cluster: i32): f64 {
  return clusterAt(cluster).norm;
}

export function measureRows(from: i32, to: i32): void {
  for (let position = from; position < to; position++) {
    const id = visit(position);
    setF64(rowNorms, id, normOf(values, entries));
  }
}

/** Adds the rows that have a cluster to its sum. Every cluster needs a `refresh` afterwards. */
export function addRows(from: i32, to: i32): void {
  for (let position = from; position < to; position++) {
    const cluster = getI32(clusterOf, visit(position));
    if (cluster < 0) continue;
    addToSum(cluster, 1);
    clusterAt(cluster).size++;
  }
}

/** Moves each row to where it gains most, if anywhere. A row without a cluster gets one. */
export function moveRows(from: i32, to: i32): void {
  for (let position = from; position < to; position++) moveRow(visit(position));
}

/** Adds to each cluster's margin what its rows would lose in their next best cluster. For p = 2 and k > 1. */
export function addMargins(from: i32, to: i32): void {
  for (let position = from; position < to; position++) {
    const id = visit(position);
    const own = getI32(clusterOf, id);
    const favourite = boundChanges(own, getF64(rowNorms, id));
    setF64(margins, own, getF64(margins, own) - getF64(bounds, favourite) - getF64(bounds, own));
  }
}

/** Moves each row to its best other cluster with the chance 1 / (1 + e^(−gain / temperature)). For p = 2 and k > 1. */
export function shakeRows(from: i32, to: i32): void {
  for (let position = from; position < to; position++) {
    const id = visit(position);
    const own = getI32(clusterOf, id);
    if (clusterAt(own).size == 1) continue;
    const favourite = boundChanges(own, getF64(rowNorms, id));
    const gain = getF64(bounds, favourite) + getF64(bounds, own);
    if (!(temperature * logit(uniform()) < gain)) continue;
    apply(own, -1, normWith(own, -1));
    apply(favourite, 1, normWith(favourite, 1));
    setI32(clusterOf, id, favourite);
    moves++;
  }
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

function moveRow(id: i32): void {
  const own = getI32(clusterOf, id);
  // The triangle inequality: a cluster's only row gains nothing by leaving.
  if (own >= 0 && clusterAt(own).size == 1) return;
  const favourite = boundChanges(own, getF64(rowNorms, id));
  if (favourite < 0 || (own >= 0 && getF64(bounds, favourite) + getF64(bounds, own) <= 0)) return;

  const normLeft = own < 0 ? 0 : normWith(own, -1);
  const loss = own < 0 ? 0 : clusterAt(own).norm - normLeft;
  let best = -1;
  let bestNorm = 0.0;
  let bestRise = own < 0 ? -Infinity : loss + ROUNDING * clusterAt(own).highest;
  for (let step = 0; step < k; step++) {
    // The likeliest goes first, as its rise rules out most others.
    const cluster = step == 0 ? favourite : step == favourite ? 0 : step;
    if (cluster == own || getF64(bounds, cluster) <= bestRise) continue;
    const state = clusterAt(cluster);
    const norm = normWith(cluster, 1);
    if (norm - state.norm <= bestRise + ROUNDING * state.highest) continue;
    best = cluster;
    bestNorm = norm;
    bestRise = norm - state.norm;
  }
  if (best < 0) return;
  if (own >= 0) apply(own, -1, normLeft);
  apply(best, 1, bestNorm);
  setI32(clusterOf, id, best);
  gained += bestRise - loss;
  moves++;
}

/**
 * Bounds from above how each norm changes if the row joins the cluster, or leaves its own, and returns the most
 * promising one to join. For p ≥ 2, ‖S + x‖² ≤ ‖S‖² + 2‖S‖⟨∇‖S‖, x⟩ + (p − 1)‖x‖², with equality at p = 2.
 */
function boundChanges(own: i32, rowNorm: f64): i32 {
  const screened = hasSlopes();
  if (screened) multiply<f32>(slopes, stride, products);
  const error = <f64>(entries + 4) * F32_EPSILON * rowNorm;
  const curvature = (p - 1) * rowNorm * rowNorm;
  let favourite = -1;
  let most = -Infinity;
  for (let cluster = 0; cluster < k; cluster++) {
    let bound = rowNorm;
    if (screened) {
      const state = clusterAt(cluster);
      const norm = state.norm;
      const along = <f64>getF32(products, cluster) * state.factor;
      const change = 2 * norm * ((cluster == own ? -along : along) + error) + curvature;
      const smooth = sqrt(max(norm * norm + change, 0)) - norm;
      if (smooth < bound) bound = smooth;
    }
    setF64(bounds, cluster, bound);
    if (cluster != own && bound > most) {
      favourite = cluster;
      most = bound;
    }
  }
  return favourite;
}
