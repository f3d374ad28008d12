// Reads decimal numbers from lines of text, exactly as `Number` would. A row that is in any way unusual is left to the caller.
import { getF64, getI32, setI32 } from './shared/arrays';
import { BACKSLASH, COLON, LF, LOWER_E, MINUS, PLUS, SPACE, TAB, ZERO } from './shared/ascii';

const IRREGULAR: usize = 0;

/** 10⁰ to 10¹⁹ as whole numbers, and 10⁰ to 10²² as doubles: all that each holds exactly. */
export let wholePowers: usize = 0;
export let powers: usize = 0;
/** Per column: negative if it holds text. */
export let slots: usize = 0;
export let columns: i32 = 0;
/** Per byte: whether a row that starts with it may be a comment. */
export let doubtful: usize = 0;
export let separator: i32 = 0;
export let quote: i32 = 0;
export let mark: i32 = 0;
/** The numbers, and where each text cell starts and ends, row after row. */
export let values: usize = 0;
export let spans: usize = 0;
/** Where the first row that was not taken starts. */
export let stop: usize = 0;
/** The highest feature in a row of pairs. */
export let lastFeature: i32 = 0;

/** Takes up to `most` rows, and returns how many. */
export function scanRows(start: usize, end: usize, most: i32): i32 {
  const kinds = slots;
  const last = columns - 1;
  const between = separator;
  let target = values;
  let texts = 0;
  let at = start;
  let rows = 0;
  for (stop = at; at < end && rows < most; rows++, stop = at) {
    for (let column = 0; column <= last; column++) {
      while (byteAt(at) == SPACE) at++;
      if (getI32(kinds, column) >= 0) {
        at = scanNumber(at, target);
        target += 8;
      } else {
        if (column == 0 && (byteAt(at) == TAB || byteAt(doubtful + <usize>byteAt(at)) != 0)) return rows;
        setI32(spans, texts++, <i32>at);
        at = scanText(at);
        setI32(spans, texts++, <i32>at);
      }
      if (at == IRREGULAR || byteAt(at++) != (column == last ? LF : between)) return rows;
    }
  }
  return rows;
}

/**
 * Reads one row of index:value pairs with rising indexes below `limit`, and keeps those that are not zero: the values
 * in `values`, and the indexes less `first` in `spans`. Returns how many it kept, or −1.
 */
export function scanPairs(start: usize, end: usize, first: i32, limit: f64): i32 {
  let kept = 0;
  let previous = -1;
  let at = start;
  while (at < end) {
    if (isGap(at)) {
      at++;
      continue;
    }
    const word = digitsAt(at);
    const count = countDigits(word);
    const feature = <i32>valueOf(word, count) - first;
    if (count == 0 || byteAt(at + count) != COLON || feature <= previous) return -1;
    at = scanNumber(at + count + 1, values + ((<usize>kept) << 3));
    if (at == IRREGULAR || (at < end && !isGap(at))) return -1;
    at++;
    setI32(spans, kept, feature);
    kept += <i32>(getF64(values, kept) != 0);
    previous = feature;
  }
  lastFeature = previous;
  return <f64>previous < limit ? kept : -1;
}

function isGap(at: usize): bool {
  return byteAt(at) == separator || byteAt(at) == SPACE || byteAt(at) == TAB;
}

function byteAt(at: usize): i32 {
  return <i32>load<u8>(at);
}

function scanText(start: usize): usize {
  let at = start;
  if (byteAt(at) == quote) {
    for (at++; byteAt(at) != quote; at++) if (byteAt(at) == LF || byteAt(at) == BACKSLASH) return IRREGULAR;
    return at + 1;
  }
  for (; byteAt(at) != separator && byteAt(at) != LF; at++) {
    if (byteAt(at) == quote || byteAt(at) == TAB) return IRREGULAR;
  }
  return at == start && separator == SPACE ? IRREGULAR : at;
}

/** Stores the number at `start`, and returns where it ends. */
@inline
function scanNumber(start: usize, target: usize): usize {
  // A processor cannot predict the length of a number, so eight bytes are read at once.
  let word = digitsAt(start);
  let count = countDigits(word);
  const next = byteAt(start + count);
  if (count > 0 && (next == separator || next == LF)) {
    store<f64>(target, <f64>(<i32>valueOf(word, count)));
    return start + count;
  }

  // Signs come at random, so arithmetic beats a branch.
  const negative = <usize>(byteAt(start) == MINUS);
  const first = start + (negative | (<usize>(byteAt(start) == PLUS)));
  let at = first;
  let fraction: usize = 0;
  let digits: u64 = 0;
  while (true) {
    word = digitsAt(at);
    count = countDigits(word);
    if (digits >= load<u64>(wholePowers + ((19 - count) << 3))) return IRREGULAR;
    digits = digits * load<u64>(wholePowers + (count << 3)) + valueOf(word, count);
    at += count;
    if (count == 8) continue;
    if (fraction != 0 || byteAt(at) != mark) break;
    fraction = ++at;
  }
  if (at == first || at == fraction) return IRREGULAR;
  let exponent = fraction == 0 ? 0 : <i32>(fraction - at);
  if ((byteAt(at) | 0x20) == LOWER_E) {
    const direction = byteAt(++at) == MINUS ? -1 : 1;
    if (direction < 0 || byteAt(at) == PLUS) at++;
    word = digitsAt(at);
    count = countDigits(word);
    if (count == 0) return IRREGULAR;
    exponent += direction * <i32>valueOf(word, count);
    at += count;
  }
  if (exponent < -22 || exponent > 22) return IRREGULAR;
  const power = getF64(powers, abs(exponent));
  let value: f64;
  if (digits >> 53 == 0) {
    // Both operands are exact, so the one rounding is the right one (Clinger 1990).
    value = exponent < 0 ? <f64>(<i64>digits) / power : <f64>(<i64>digits) * power;
  } else {
    value = longQuotient(digits, power);
    if (exponent > 0 || isNaN(value)) return IRREGULAR;
  }
  store<u64>(target, reinterpret<u64>(value) | ((<u64>negative) << 63));
  return at;
}

/** Eight bytes, in which each digit has become its value. */
@inline
function digitsAt(at: usize): u64 {
  return load<u64>(at) ^ (<u64>ZERO * 0x0101010101010101);
}

@inline
function countDigits(word: u64): usize {
  return <usize>(ctz(((word + 0x7676767676767676) | word) & 0x8080808080808080) >> 3);
}

/** The number that the first `count` digits spell, joined in twos, fours and eights. */
@inline
function valueOf(word: u64, count: usize): u64 {
  // In two steps, since a shift by 64 would do nothing.
  const half = <u64>(32 - 4 * count);
  const twos = ((((word << half) << half) * ((10 << 8) + 1)) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((twos * ((100 << 16) + 1)) >> 16) & 0x0000ffff0000ffff;
  return (fours * (((<u64>10000) << 32) + 1)) >> 32;
}

/** The quotient is corrected by its remainder. NaN if the rounding is too close to call. */
function longQuotient(digits: u64, divisor: f64): f64 {
  const head = <f64>digits;
  const tail = <f64>(<i64>(digits - <u64>head));
  const quotient = head / divisor;
  const correction = (head - quotient * divisor - roundingOfProduct(quotient, divisor) + tail) / divisor;
  const value = quotient + correction * (1 + 1e-12);
  return value == quotient + correction * (1 - 1e-12) ? value : NaN;
}

/** What rounding takes from a × b (Dekker 1971). */
function roundingOfProduct(a: f64, b: f64): f64 {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function upperHalf(value: f64): f64 {
  const split = value * 134217729;
  return split - (split - value);
}
