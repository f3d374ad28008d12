// Finds the pairs of rows whose squared distance is below either row's limit, and looks at as few as it can.
//
// Every row has a sketch, which is never farther from another sketch than the rows are apart, give or take `slack`.
// A strip is 32 consecutive sketches, stored feature by feature. A pair must pass four tests, each dearer than the last:
// the strips' boxes, the row against the other strip's box, the sketches in stages, and the rows themselves.
// Sums may wrap around, which is harmless as long as a distance fits in 31 bits.
import { getI32, setI32 } from './shared/arrays';
import { dot, total } from './shared/integer-rows';

/** Bytes a row, and a sketch: multiples of 16. */
export let rowBytes: usize = 0;
export let sketchBytes: usize = 0;
/** The bytes of a sketch that make a stage. */
export let stageBytes: usize = 0;
export let stages: i32 = 0;
export let slack: f32 = 0;

// Per row.
export let rows: usize = 0;
export let squares: usize = 0;
export let sketches: usize = 0;
export let limits: usize = 0;
/** A little over half of the limit, as it applies to sketches. */
export let reaches: usize = 0;
/** Two rows of one group are not compared, and a row of a negative group is left out. */
export let groups: usize = 0;
export let grouped: bool = false;

// Per strip.
export let strips: usize = 0;
/** Per stage and row: half the squared length of the sketch so far. */
export let halves: usize = 0;
/** The least values, then the greatest. */
export let boxes: usize = 0;
/** A bit for each row that takes part. */
export let members: usize = 0;
export let farthestReaches: usize = 0;
/** The group of all members, or −1. */
export let commonGroups: usize = 0;

export let pairs: usize = 0;

const STRIP = 32;
/** A strip's bytes for two features, or for one 32-bit number a row. */
const LINE: usize = 4 * STRIP;

let found = 0;

/** Makes a strip of `count` sketches. It is filled up with the last, which leaves the box as it is. */
export function arrange(strip: i32, count: i32): void {
  const bytes = sketchBytes;
  const box = boxOf(strip);
  let present = 0;
  for (let lane = 0; lane < count; lane++) present |= i32(getI32(groups, strip * STRIP + lane) >= 0) << lane;
  setI32(members, strip, present);
  memory.copy(box, sketchOf(strip * STRIP), bytes);
  memory.copy(box + bytes, box, bytes);
  for (let lane = 0; lane < STRIP; lane++) {
    const sketch = sketchOf(strip * STRIP + min(lane, count - 1));
    let line = linesOf(strip) + 4 * <usize>lane;
    let sums = i32x4.splat(0);
    for (let stage = 0, at: usize = 0; stage < stages; stage++) {
      for (const end = min(bytes, at + stageBytes); at < end; at += 16, line += 4 * LINE) {
        const x = v128.load(sketch + at);
        v128.store32_lane(line, x, 0);
        v128.store32_lane(line + LINE, x, 1);
        v128.store32_lane(line + 2 * LINE, x, 2);
        v128.store32_lane(line + 3 * LINE, x, 3);
        v128.store(box + at, i16x8.min_s(x, v128.load(box + at)));
        v128.store(box + bytes + at, i16x8.max_s(x, v128.load(box + bytes + at)));
        sums = i32x4.add(sums, i32x4.dot_i16x8_s(x, x));
      }
      setI32(halvesOf(strip), stage * STRIP + lane, total(sums) >> 1);
    }
  }
  refresh(strip);
}

/** Reads the limits and groups of a strip's rows. */
function refresh(strip: i32): void {
  let farthest = i32x4.splat(0);
  for (let at = LINE * strip, end = at + LINE; at < end; at += 16) {
    const limit = v128.load(limits + at);
    const root = f32x4.add(f32x4.sqrt(f32x4.convert_i32x4_s(limit)), f32x4.splat(slack));
    const half = f32x4.add(f32x4.mul(f32x4.mul(root, root), f32x4.splat(0.500001)), f32x4.splat(1));
    const reach = v128.and(i32x4.trunc_sat_f32x4_s(half), i32x4.gt_s(limit, i32x4.splat(0)));
    v128.store(reaches + at, reach);
    farthest = i32x4.max_s(farthest, reach);
  }
  farthest = i32x4.max_s(farthest, v128.shuffle<i32>(farthest, farthest, 2, 3, 0, 1));
  setI32(farthestReaches, strip, max(i32x4.extract_lane(farthest, 0), i32x4.extract_lane(farthest, 1)));
  if (!grouped) return;
  const present = getI32(members, strip);
  const first = getI32(groups, strip * STRIP + (ctz(present) & 31));
  setI32(commonGroups, strip, (present & ~rowsOfGroup(strip, first)) == 0 ? first : -1);
}

function rowsOfGroup(strip: i32, group: i32): i32 {
  const wanted = i32x4.splat(group);
  let lanes = 0;
  for (let lane = 0, at = groups + LINE * strip; lane < STRIP; lane += 4, at += 16) {
    lanes |= i32x4.bitmask(i32x4.eq(v128.load(at), wanted)) << lane;
  }
  return lanes;
}

/**
 * Compares a strip with those from `start` up to `end`, and returns the number of pairs. Within a strip, each pair
 * comes once, and each row with itself. Before the next call, the caller may change the limits and groups of the rows found.
 */
export function compare(a: i32, start: i32, end: i32): i32 {
  if (found > 0) refresh(getI32(pairs, 0) / STRIP);
  for (let pair = 0, last = -1; pair < found; pair++) {
    const strip = getI32(pairs, 3 * pair + 1) / STRIP;
    if (strip != last) refresh((last = strip));
  }
  found = 0;
  for (let b = start; b < end; b++) {
    if (grouped && getI32(commonGroups, a) >= 0 && getI32(commonGroups, a) == getI32(commonGroups, b)) continue;
    const reach = max(getI32(farthestReaches, a), getI32(farthestReaches, b));
    if (reach == 0 || gapBetween(a, b) >> 1 >= reach) continue;
    const allOfB = getI32(members, b);
    // Only rows that reach the other strip need look at it. Where these are many, one side does it for both.
    const allOfA = getI32(members, a);
    let ofA = a == b ? allOfA : rowsReaching(a, b);
    let ofB = ofA == allOfA ? 0 : rowsReaching(b, a);
    if (popcnt(ofA) + popcnt(ofB) >= STRIP) ofA = allOfA;
    const restOfA = allOfA & ~ofA;
    for (; ofA != 0; ofA &= ofA - 1) {
      const i = a * STRIP + ctz(ofA);
      let lanes = nearSketches(i, b, a == b ? allOfB & (-1 << ctz(ofA)) : allOfB);
      for (; lanes != 0; lanes &= lanes - 1) measure(i, b * STRIP + ctz(lanes));
    }
    for (; ofB != 0 && restOfA != 0; ofB &= ofB - 1) {
      const j = b * STRIP + ctz(ofB);
      for (let lanes = nearSketches(j, a, restOfA); lanes != 0; lanes &= lanes - 1) measure(a * STRIP + ctz(lanes), j);
    }
  }
  return found;
}

function gapBetween(a: i32, b: i32): i32 {
  const bytes = sketchBytes;
  const first = boxOf(a);
  const second = boxOf(b);
  let sums = i32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const above = i16x8.sub_sat_s(v128.load(first + at), v128.load(second + bytes + at));
    const below = i16x8.sub_sat_s(v128.load(second + at), v128.load(first + bytes + at));
    const gap = i16x8.max_s(i16x8.max_s(above, below), i16x8.splat(0));
    sums = i32x4.add(sums, i32x4.dot_i16x8_s(gap, gap));
  }
  return total(sums);
}

/** A bit for each row of a strip that may have something within its own limit in the other, by the first stage. */
function rowsReaching(strip: i32, other: i32): i32 {
  if (getI32(farthestReaches, strip) == 0) return 0;
  const least = boxOf(other);
  const greatest = least + sketchBytes;
  const bytes = stageBytes;
  let lanes = 0;
  for (let lane = 0; lane < STRIP; lane += 16) {
    let line = linesOf(strip) + 4 * <usize>lane;
    let a = i32x4.splat(0),
      b = a,
      c = a,
      d = a;
    for (let at: usize = 0; at < bytes; at += 4, line += LINE) {
      const low = v128.load32_splat(least + at);
      const high = v128.load32_splat(greatest + at);
      a = i32x4.add(a, squaredGaps(v128.load(line), low, high));
      b = i32x4.add(b, squaredGaps(v128.load(line, 16), low, high));
      c = i32x4.add(c, squaredGaps(v128.load(line, 32), low, high));
      d = i32x4.add(d, squaredGaps(v128.load(line, 48), low, high));
    }
    const reach = reaches + LINE * strip + 4 * <usize>lane;
    a = i32x4.lt_s(i32x4.shr_u(a, 1), v128.load(reach));
    b = i32x4.lt_s(i32x4.shr_u(b, 1), v128.load(reach, 16));
    c = i32x4.lt_s(i32x4.shr_u(c, 1), v128.load(reach, 32));
    d = i32x4.lt_s(i32x4.shr_u(d, 1), v128.load(reach, 48));
    lanes |= bitsOf(a, b, c, d) << lane;
  }
  return lanes & getI32(members, strip);
}

/** Those of a strip's `lanes` that the sketches cannot tell to be too far from a row. */
function nearSketches(row: i32, strip: i32, lanes: i32): i32 {
  if (grouped) lanes &= ~rowsOfGroup(strip, getI32(groups, row));
  if (lanes == 0) return 0;
  const own = i32x4.splat(getI32(reaches, row));
  const reach = reaches + LINE * strip;
  let x = sketchOf(row);
  const last = x + sketchBytes;
  let line = linesOf(strip);
  let half = halvesOf(strip);
  let ownHalf = halvesOf(row >> 5) + 4 * <usize>(row & 31);
  let a = i32x4.splat(0),
    b = a,
    c = a,
    d = a,
    e = a,
    f = a,
    g = a,
    h = a;
  do {
    const end = min(last, x + stageBytes);
    do {
      const two = v128.load32_splat(x);
      a = i32x4.add(a, i32x4.dot_i16x8_s(two, v128.load(line)));
      b = i32x4.add(b, i32x4.dot_i16x8_s(two, v128.load(line, 16)));
      c = i32x4.add(c, i32x4.dot_i16x8_s(two, v128.load(line, 32)));
      d = i32x4.add(d, i32x4.dot_i16x8_s(two, v128.load(line, 48)));
      e = i32x4.add(e, i32x4.dot_i16x8_s(two, v128.load(line, 64)));
      f = i32x4.add(f, i32x4.dot_i16x8_s(two, v128.load(line, 80)));
      g = i32x4.add(g, i32x4.dot_i16x8_s(two, v128.load(line, 96)));
      h = i32x4.add(h, i32x4.dot_i16x8_s(two, v128.load(line, 112)));
      line += LINE;
      x += 4;
    } while (x < end);
    const start = v128.load32_splat(ownHalf);
    const low = bitsOf(
      isNear(i32x4.sub(start, a), own, v128.load(half), v128.load(reach)),
      isNear(i32x4.sub(start, b), own, v128.load(half, 16), v128.load(reach, 16)),
      isNear(i32x4.sub(start, c), own, v128.load(half, 32), v128.load(reach, 32)),
      isNear(i32x4.sub(start, d), own, v128.load(half, 48), v128.load(reach, 48)),
    );
    const high = bitsOf(
      isNear(i32x4.sub(start, e), own, v128.load(half, 64), v128.load(reach, 64)),
      isNear(i32x4.sub(start, f), own, v128.load(half, 80), v128.load(reach, 80)),
      isNear(i32x4.sub(start, g), own, v128.load(half, 96), v128.load(reach, 96)),
      isNear(i32x4.sub(start, h), own, v128.load(half, 112), v128.load(reach, 112)),
    );
    lanes &= low | (high << 16);
    half += LINE;
    ownHalf += LINE;
  } while (lanes != 0 && x < last);
  return lanes;
}

@inline
function measure(i: i32, j: i32): void {
  const product = dot(rows + rowBytes * i, rows + rowBytes * j, rowBytes);
  const distance = getI32(squares, i) + getI32(squares, j) - 2 * product;
  setI32(pairs, 3 * found, i);
  setI32(pairs, 3 * found + 1, j);
  setI32(pairs, 3 * found + 2, distance);
  found += i32(distance < max(getI32(limits, i), getI32(limits, j)));
}

@inline
function isNear(halfLessProduct: v128, reach: v128, otherHalf: v128, otherReach: v128): v128 {
  return i32x4.lt_s(i32x4.add(halfLessProduct, otherHalf), i32x4.max_s(reach, otherReach));
}

@inline
function squaredGaps(x: v128, low: v128, high: v128): v128 {
  const gap = i16x8.sub_sat_s(x, i16x8.min_s(i16x8.max_s(x, low), high));
  return i32x4.dot_i16x8_s(gap, gap);
}

@inline
function bitsOf(a: v128, b: v128, c: v128, d: v128): i32 {
  return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)));
}

@inline
function sketchOf(row: i32): usize {
  return sketches + sketchBytes * row;
}

@inline
function linesOf(strip: i32): usize {
  return strips + sketchBytes * STRIP * strip;
}

@inline
function halvesOf(strip: i32): usize {
  return halves + LINE * stages * strip;
}

@inline
function boxOf(strip: i32): usize {
  return boxes + 2 * sketchBytes * strip;
}
