// Raises Σ‖S‖ₚ over the clusters by moving single rows. Bounds in f32 rule out most moves; the rest are exact.
import { apply, clusterAt, hasSlopes, normOfRowAtMost, normWith, p, slopes, squaresAdded, stride } from './moves/sums';
import { getF32, getF64, getI32, setF64, setI32 } from './shared/arrays';
import { multiply } from './shared/products';
import { entries, visit } from './shared/rows';

export { clearSum, clusters, dimensions, p, restart, slopes, stride, sums } from './moves/sums';
export { dense, order, rowSizes, rowStarts, tileFeatures, tileValues } from './shared/rows';

export let k: i32 = 0;
export let clusterOf: usize = 0;
/** Per row: at least its norm, or 0 until that is first needed. */
export let rowNorms: usize = 0;
/** Per row: a byte that says whether it might gain by moving. */
export let restless: usize = 0;
export let products: usize = 0;
export let bounds: usize = 0;
/** What the moves have gained, and their number, since the caller reset them. */
export let gained: f64 = 0;
export let moves: i32 = 0;

const F32_EPSILON = 6e-8;
/** A gain below this share of the two norms may be a rounding error. */
const ROUNDING = 1e-12;

export function normOfCluster(cluster: i32): f64 {
  return clusterAt(cluster).norm;
}

/** Gives each row without a cluster the one that it would raise most, for p = 2. No sum changes. */
export function placeRows(count: i32): void {
  for (let position = 0; position < count; position++) {
    const id = visit(position);
    if (getI32(clusterOf, id) >= 0) continue;
    const rowNorm = rowNormOf(id);
    let best = boundChanges(-1, rowNorm);
    const doubtful = getF64(bounds, best) - 2 * errorOfProducts(rowNorm);
    for (let cluster = 0; cluster < k; cluster++) {
      if (cluster != best && getF64(bounds, cluster) > doubtful && riseOf(cluster) > riseOf(best)) best = cluster;
    }
    setI32(clusterOf, id, best);
  }
}

function riseOf(cluster: i32): f64 {
  const norm = clusterAt(cluster).norm;
  return sqrt(max(norm * norm + squaresAdded(cluster, 1), 0)) - norm;
}

/** Marks the rows that might gain by moving. No sum changes, so any number of threads can do this at once. */
export function screenRows(count: i32): void {
  for (let position = 0; position < count; position++) {
    const id = visit(position);
    store<bool>(restless + <usize>id, hopeOf(id) >= 0);
  }
}

/** Moves each row to where it gains most, if anywhere. */
export function moveRows(count: i32): void {
  for (let position = 0; position < count; position++) moveRow(visit(position));
}

/** The most promising cluster for the current row, or −1 if it can gain in none. */
function hopeOf(id: i32): i32 {
  const own = getI32(clusterOf, id);
  // The triangle inequality: a cluster's only row gains nothing by leaving.
  if (clusterAt(own).size == 1) return -1;
  const favourite = boundChanges(own, rowNormOf(id));
  return favourite >= 0 && getF64(bounds, favourite) + getF64(bounds, own) > 0 ? favourite : -1;
}

function moveRow(id: i32): void {
  const favourite = hopeOf(id);
  if (favourite < 0) return;

  const own = getI32(clusterOf, id);
  const normLeft = normWith(own, -1);
  const loss = clusterAt(own).norm - normLeft;
  let best = -1;
  let bestNorm = 0.0;
  let bestRise = loss + ROUNDING * clusterAt(own).highest;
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
  apply(own, -1, normLeft);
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
  const error = errorOfProducts(rowNorm);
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

function errorOfProducts(rowNorm: f64): f64 {
  return <f64>(entries + 4) * F32_EPSILON * rowNorm;
}

function rowNormOf(id: i32): f64 {
  if (getF64(rowNorms, id) == 0) setF64(rowNorms, id, normOfRowAtMost());
  return getF64(rowNorms, id);
}
