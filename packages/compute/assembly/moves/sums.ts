// Each cluster's sum of rows S and its norm ‖S‖ₚ, kept current as rows come and go.
import { getF64, getI32, setF32, setF64 } from '../shared/arrays';
import { entries, features, values } from '../shared/rows';

export let p: f64 = 2;
export let dimensions: i32 = 0;
/** Cluster by cluster. */
export let sums: usize = 0;
/** sign(S)·|S / scale|^(p−1), the norm's gradient up to a factor: in f32, feature by feature, `stride` bytes each. */
export let slopes: usize = 0;
export let stride: usize = 0;
/** One `Cluster` each. */
export let clusters: usize = 0;

/** An update that leaves less than this share of the p-th power has lost too many digits. */
const TRUSTED_SHARE = 1e-3;
/** A term below e to this power adds nothing to a sum of at least 1. */
const NEGLIGIBLE_EXPONENT = -50.0;
/** Beyond this the slopes leave the range of f32, and the bounds from them rule out nothing. */
const LARGEST_SCREENED_P = 24.0;
const LARGEST_NEARLY_SQUARE_P = 2.15;

@unmanaged
export class Cluster {
  norm: f64;
  /** The largest norm since it was last computed in full; rounding errors are relative to it. */
  highest: f64;
  scale: f64;
  /** Turns the slopes into the gradient. */
  factor: f64;
  /** No feature but `peak` is larger than this. */
  runnerUp: f64;
  peak: i32;
  size: i32;
}

export function clusterAt(cluster: i32): Cluster {
  return changetype<Cluster>(clusters + <usize>cluster * offsetof<Cluster>());
}

export function hasSlopes(): bool {
  return p <= LARGEST_SCREENED_P;
}

function sumOf(cluster: i32): usize {
  return sums + ((<usize>cluster * <usize>dimensions) << 3);
}

/** For a ratio from 0 to 1. */
@inline
function power(ratio: f64): f64 {
  return p == 2 ? ratio * ratio : generalPower(ratio);
}

function generalPower(ratio: f64): f64 {
  if (ratio >= 1) return 1;
  return ratio == 0 || (ratio - 1) * p < NEGLIGIBLE_EXPONENT ? 0 : Math.pow(ratio, p);
}

function root(total: f64): f64 {
  return p == 2 ? sqrt(total) : Math.pow(total, 1 / p);
}

@inline
function slope(ratio: f64): f64 {
  return p == 2 || ratio == 0 ? ratio : copysign(Math.pow(abs(ratio), p - 1), ratio);
}

function largestOf(array: usize, length: i32): f64 {
  let top = 0.0;
  for (let i = 0; i < length; i++) {
    const size = abs(getF64(array, i));
    if (size > top) top = size;
  }
  return top;
}

/** Scaled by the largest value, so that no power overflows. */
function normOf(array: usize, length: i32): f64 {
  const top = largestOf(array, length);
  if (top == 0) return 0;
  let total = 0.0;
  for (let i = 0; i < length; i++) total += power(abs(getF64(array, i)) / top);
  return top * root(total);
}

/** An upper bound on ‖x‖ₚ for the current row. Near p = 2, ‖x‖ₚᵖ ≤ ‖x‖₂² · max|x|^(p−2) is tight and needs no powers. */
export function normOfRowAtMost(): f64 {
  if (p > LARGEST_NEARLY_SQUARE_P) return normOf(values, entries);
  const top = max(largestOf(values, entries), f64.MIN_NORMAL_VALUE);
  const shrink = 1 / top;
  let squares = 0.0;
  for (let entry = 0; entry < entries; entry++) {
    const ratio = getF64(values, entry) * shrink;
    squares += ratio * ratio;
  }
  return top * root(squares);
}

/** Adds the current row, times a sign, to the sum alone. */
function addToSum(cluster: i32, sign: f64): void {
  const sum = sumOf(cluster);
  for (let entry = 0; entry < entries; entry++) {
    const feature = getI32(features, entry);
    setF64(sum, feature, getF64(sum, feature) + sign * getF64(values, entry));
  }
}

export function clearSum(cluster: i32): void {
  memory.fill(sumOf(cluster), 0, (<usize>dimensions) << 3);
}

/** Takes up a cluster whose sum the caller has written. */
export function restart(cluster: i32, size: i32): void {
  clusterAt(cluster).size = size;
  refresh(cluster);
}

/** Computes all that derives from a cluster's sum. */
function refresh(cluster: i32): void {
  const state = clusterAt(cluster);
  const sum = sumOf(cluster);
  if (hasSlopes()) {
    const top = largestOf(sum, dimensions);
    const scale = top > 0 ? top : 1;
    let total = 0.0;
    for (let feature = 0; feature < dimensions; feature++) {
      const ratio = getF64(sum, feature) / scale;
      const steepness = slope(ratio);
      setF32(slopes + <usize>feature * stride, cluster, <f32>steepness);
      total += steepness * ratio;
    }
    state.scale = scale;
    state.norm = scale * root(total);
    state.factor = top > 0 ? slope(scale / state.norm) : 1;
  } else {
    state.norm = normOf(sum, dimensions);
    state.factor = 1;
    state.peak = 0;
    state.runnerUp = 0;
    for (let feature = 1; feature < dimensions; feature++) notePeak(state, sum, feature);
  }
  state.highest = state.norm;
}

function notePeak(state: Cluster, sum: usize, feature: i32): void {
  if (feature == state.peak) return;
  const size = abs(getF64(sum, feature));
  const peakSize = abs(getF64(sum, state.peak));
  if (size > peakSize) state.peak = feature;
  state.runnerUp = max(state.runnerUp, min(size, peakSize));
}

/** ‖S + sign·x‖ₚ for the current row x: from the row's entries alone, unless that would be inexact. */
export function normWith(cluster: i32, sign: f64): f64 {
  const norm = p == 2 ? updatedLength(cluster, sign) : updatedNorm(cluster, sign);
  if (norm >= 0) return norm;
  addToSum(cluster, sign);
  const recomputed = normOf(sumOf(cluster), dimensions);
  addToSum(cluster, -sign);
  return recomputed;
}

/** ‖S + sign·x‖₂² − ‖S‖₂² for the current row x. */
export function squaresAdded(cluster: i32, sign: f64): f64 {
  const sum = sumOf(cluster);
  let change = 0.0;
  for (let entry = 0; entry < entries; entry++) {
    const x = sign * getF64(values, entry);
    change += x * (2 * getF64(sum, getI32(features, entry)) + x);
  }
  return change;
}

/** −1 if it cannot be trusted. */
function updatedLength(cluster: i32, sign: f64): f64 {
  const state = clusterAt(cluster);
  const total = state.norm * state.norm + squaresAdded(cluster, sign);
  return total > TRUSTED_SHARE * state.highest * state.highest ? sqrt(total) : -1;
}

/** −1 if it cannot be trusted. */
function updatedNorm(cluster: i32, sign: f64): f64 {
  const state = clusterAt(cluster);
  const sum = sumOf(cluster);
  let largest = 0.0;
  let touchesPeak = false;
  for (let entry = 0; entry < entries; entry++) {
    const feature = getI32(features, entry);
    const size = abs(getF64(sum, feature) + sign * getF64(values, entry));
    if (size > largest) largest = size;
    if (feature == state.peak) touchesPeak = true;
  }
  if (!hasSlopes()) {
    // With a large p one feature is nearly all of the norm, and most rows of its cluster have that feature.
    const elsewhere = touchesPeak ? state.runnerUp : max(state.runnerUp, abs(getF64(sum, state.peak)));
    if (elsewhere < largest && power(elsewhere / largest) == 0) return largest * root(powersWith(sum, sign, largest));
    if (p == Infinity) return !touchesPeak && elsewhere == abs(getF64(sum, state.peak)) ? max(elsewhere, largest) : -1;
  }
  const top = max(state.highest, largest);
  if (top == 0) return 0;
  const total = power(state.norm / top) - powersWith(sum, 0, top) + powersWith(sum, sign, top);
  return total > TRUSTED_SHARE ? top * root(total) : -1;
}

/** Σ |(S + sign·x) / top|^p over the current row's features. */
function powersWith(sum: usize, sign: f64, top: f64): f64 {
  let total = 0.0;
  for (let entry = 0; entry < entries; entry++) {
    total += power(abs(getF64(sum, getI32(features, entry)) + sign * getF64(values, entry)) / top);
  }
  return total;
}

/** Adds the current row to a cluster or takes it out. `norm` is what `normWith` gave. */
export function apply(cluster: i32, sign: f64, norm: f64): void {
  const state = clusterAt(cluster);
  const sum = sumOf(cluster);
  state.size += <i32>sign;
  state.norm = norm;
  state.highest = max(state.highest, norm);
  if (hasSlopes()) {
    const column = slopes + ((<usize>cluster) << 2);
    const shrink = 1 / state.scale;
    for (let entry = 0; entry < entries; entry++) {
      const feature = getI32(features, entry);
      const value = getF64(sum, feature) + sign * getF64(values, entry);
      setF64(sum, feature, value);
      store<f32>(column + <usize>feature * stride, <f32>slope(value * shrink));
    }
    state.factor = slope(state.scale / norm);
  } else {
    addToSum(cluster, sign);
    for (let entry = 0; entry < entries; entry++) notePeak(state, sum, getI32(features, entry));
  }
  const slopesInRange = state.factor > 1e-12 && state.factor < 1e12;
  if (!slopesInRange || !(power(norm / state.highest) > TRUSTED_SHARE || p == Infinity)) refresh(cluster);
}
