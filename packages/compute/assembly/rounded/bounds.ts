// Elkan's pass without the distances between the centres, as far as estimates decide it.
import { getF64, getI32, setF64, setI32 } from '../shared/arrays';
import { centreAt, distance, distances, lengths, results, rowAt } from './vectors';

/** Per row; and per row and centre a lower bound plus what the centre had travelled by then. */
export let upper: usize = 0;
export let marks: usize = 0;
/** Per centre. */
export let drift: usize = 0;
export let travelled: usize = 0;
export let rivals: usize = 0;
/** Per row of the tile: its cluster or −1, which `screen` replaces by the new one or by UNDECIDED. */
export let owners: usize = 0;
export let k: i32 = 0;
/** An estimate is off by this share of itself and of twice the row's length, plus `underflow`. */
export let error: f64 = 0;
export let underflow: f64 = 0;
export let downwards: f64 = 0;

const UNDECIDED = -2;
/** So many centres at once take as long as one. */
const AT_ONCE = 4;

/** The rows must have been rounded. Returns how many do not surely stay. */
export function screen(start: i32, count: i32): i32 {
  let changed = 0;
  for (let at = 0; at < count; at++) {
    const own = getI32(owners, at);
    const cluster = choose(start + at, own);
    setI32(owners, at, cluster);
    changed += <i32>(cluster != own);
  }
  return changed;
}

function choose(id: i32, own: i32): i32 {
  const line = marks + ((<usize>id * <usize>k) << 3);
  const slack = 2 * error * getF64(lengths, id) + underflow;
  const row = rowAt(id);
  let count = k;
  if (own >= 0) {
    const loose = getF64(upper, id) + getF64(drift, own);
    setF64(upper, id, loose);
    if (findRivals(line, loose, own) == 0) return own;
    const estimate = distance(row, centreAt(own));
    setF64(results, own, estimate);
    setF64(upper, id, estimate * (1 + error) + slack);
    count = findRivals(line, getF64(upper, id), own);
    setI32(rivals, count++, own);
  }
  if (count * AT_ONCE > k) {
    distances(row, k);
    for (count = 0; count < k; count++) setI32(rivals, count, count);
  } else {
    for (let i = 0; i < count - 1; i++) setF64(results, getI32(rivals, i), distance(row, centreAt(getI32(rivals, i))));
  }

  let best = 0;
  let least = Infinity;
  let next = Infinity;
  for (let i = 0; i < count; i++) {
    const centre = getI32(rivals, i);
    const estimate = getF64(results, centre);
    setF64(line, centre, (estimate * (1 - error) - slack + getF64(travelled, centre)) * downwards);
    if (estimate >= next) continue;
    next = estimate < least ? least : estimate;
    if (estimate < least) best = centre;
    if (estimate < least) least = estimate;
  }
  const bound = least * (1 + error) + slack;
  setF64(upper, id, bound);
  return next * (1 - error) - slack > bound ? best : UNDECIDED;
}

/** Lists the other centres that their lower bounds do not rule out. */
function findRivals(line: usize, bound: f64, own: i32): i32 {
  const limit = f64x2.splat(bound);
  const shift = travelled;
  const centres = k;
  let count = 0;
  for (let first = 0; first < centres; first += 32) {
    const width = min(32, centres - first);
    let found: u64 = 0;
    for (let i = 0; i < width; i += 2) {
      const at = (<usize>(first + i)) << 3;
      found |= (<u64>i64x2.bitmask(f64x2.le(f64x2.sub(v128.load(line + at), v128.load(shift + at)), limit))) << i;
    }
    // An odd k reads one too many.
    for (found &= ((<u64>1) << width) - 1; found != 0; found &= found - 1) {
      const centre = first + <i32>ctz(found);
      setI32(rivals, count, centre);
      count += <i32>(centre != own);
    }
  }
  return count;
}
